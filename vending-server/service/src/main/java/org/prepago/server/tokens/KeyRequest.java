package org.prepago.server.tokens;

import com.google.common.collect.ImmutableMap;
import java.util.HexFormat;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.prepago.pricing.recharge.Recharge;
import org.prepago.pricing.wording.Message;
import org.prepago.protocol.openpaygo.OpenPaygoCodec;
import org.prepago.protocol.openpaygo.TokenFormat;
import org.prepago.protocol.sts.BaseDate;
import org.prepago.protocol.sts.DecoderKey;
import org.prepago.protocol.sts.EncryptionAlgorithm;
import org.prepago.protocol.sts.KeyAttributes;
import org.prepago.protocol.sts.MeterNumber;
import org.prepago.protocol.sts.VendingKey;
import org.prepago.server.accounts.Meters;
import org.prepago.server.accounts.Scheme;
import org.prepago.server.audit.Change;
import org.prepago.server.store.Refusal;
import org.prepago.server.store.Transaction;

/** What a new meter's key is made from. Whatever is left out, the server chooses. */
public interface KeyRequest {
    Scheme scheme();

    /** Stores the key of a meter that has just been added. Gives the fields of its profile, secrets included, in order. */
    Map<String, Object> install(Change change, MeterKeys keys, String meter);

    /** This request, with that key wherever the server would choose one at random. */
    default KeyRequest inPlaceOfRandom(String keyHex) {
        return this;
    }

    /** This request, for a meter that takes the place of that one. */
    default KeyRequest succeeding(Transaction tx, String meter) {
        return this;
    }

    /** Why its key might not be what the utility expects of that meter's successor. */
    default Optional<Message> warningOnSucceeding(Transaction tx, String meter) {
        return Optional.empty();
    }

    /**
     * An STS key. With neither secret, it derives from the server's own vending key.
     *
     * @param algorithm the meter's cipher
     * @param attributes the key's
     * @param vendingKey the key that the meter's was derived from; it is not stored
     * @param decoderKey the meter's own
     * @param lastTid the last TID that another system issued for it, or 0
     * @param tables for EA07: {@code sample}, {@code licensed} or a fingerprint; by default, the server's own
     */
    record Sts(
            EncryptionAlgorithm algorithm,
            KeyAttributes attributes,
            Optional<VendingKey> vendingKey,
            Optional<DecoderKey> decoderKey,
            int lastTid,
            Optional<String> tables)
            implements KeyRequest {
        public static final KeyAttributes DEFAULTS =
                new KeyAttributes(KeyAttributes.UNIQUE_KEY, 999_001, 1, 1, BaseDate.Y2014, KeyAttributes.NEVER_EXPIRES);

        public Sts(
                EncryptionAlgorithm algorithm,
                KeyAttributes attributes,
                Optional<VendingKey> vendingKey,
                Optional<DecoderKey> decoderKey,
                int lastTid) {
            this(algorithm, attributes, vendingKey, decoderKey, lastTid, Optional.empty());
        }

        @Override
        public Scheme scheme() {
            return Scheme.STS;
        }

        @Override
        public Map<String, Object> install(Change change, MeterKeys keys, String meter) {
            Transaction tx = change.tx();
            MeterNumber number = Meters.checkNumber(meter);
            StsScheme sts = new StsScheme(algorithm, attributes);
            DecoderKey key = decoderKey
                    .or(() -> vendingKey.map(vending ->
                            Refusal.ifInvalid("key", () -> vending.decoderKey(number, attributes, algorithm))))
                    .orElseGet(() -> keys.module.exportForProfile(
                            VendingKeys.derivation(tx, VendingKeys.latest(tx), number, sts)));
            if (key.algorithm() != algorithm) {
                throw Refusal.invalid("{:key}: the length of {:decoder_key} does not suit EA{0}", algorithm.code());
            }
            if (!sts.usesTables() && tables.isPresent()) throw Refusal.invalid("{:key}: only an EA07 meter has tables");
            String tablesName = tables.map(keys.tables()::choose).orElseGet(keys.tables()::ownName);
            keys.addRegistered(change, keys.module.importKey(meter, key), sts, lastTid);
            if (sts.usesTables()) MeterTables.record(change, meter, tablesName);
            return ImmutableMap.<String, Object>builder()
                    .put("scheme", scheme().word())
                    .put("ea", algorithm.code())
                    .put("decoder_key", key.revealHex())
                    .putAll(sts.describeAttributes())
                    .build();
        }
    }

    /**
     * An OpenPAYGO key.
     *
     * @param keyHex the device's, or empty for a random one
     * @param startingCode the device's, or empty to derive it from the key
     * @param count the device's count now
     * @param format its tokens'
     * @param unitWh the energy that a value of 1 stands for
     */
    record OpenPaygo(Optional<String> keyHex, Optional<Integer> startingCode, int count, TokenFormat format, int unitWh)
            implements KeyRequest {
        @Override
        public Scheme scheme() {
            return Scheme.OPENPAYGO;
        }

        @Override
        public KeyRequest inPlaceOfRandom(String chosen) {
            return new OpenPaygo(Optional.of(keyHex.orElse(chosen)), startingCode, count, format, unitWh);
        }

        @Override
        public Map<String, Object> install(Change change, MeterKeys keys, String meter) {
            if (Recharge.STEP.wattHours() % unitWh != 0) {
                throw Refusal.invalid(
                        "{:key}: {:unit_wh} must divide 100, so that tokens can carry each 0.1 kWh that is sold");
            }
            HexFormat hex = HexFormat.of();
            String key = keyHex.orElseGet(
                    () -> hex.toHexDigits(keys.random.nextLong()) + hex.toHexDigits(keys.random.nextLong()));
            int code = Refusal.ifInvalid(
                            "key",
                            () -> startingCode
                                    .map(given -> OpenPaygoCodec.of(key, given))
                                    .orElseGet(() -> OpenPaygoCodec.of(key)))
                    .revealStartingCode();
            keys.addRegistered(
                    change, keys.module.importKey(meter, key, code), new OpenPaygoScheme(format, unitWh), count);
            return ImmutableMap.of(
                    "scheme", scheme().word(),
                    "key", key,
                    "starting_code", String.format(Locale.ROOT, "%09d", code),
                    "count", count,
                    "extended", format.extended(),
                    "restricted", format.restricted(),
                    "unit_wh", unitWh);
        }

        @Override
        public String toString() {
            return "OpenPaygo[hidden]";
        }
    }
}
