package org.prepago.server.lifecycle;

import java.util.Optional;
import org.prepago.protocol.openpaygo.TokenFormat;
import org.prepago.protocol.sts.BaseDate;
import org.prepago.protocol.sts.DecoderKey;
import org.prepago.protocol.sts.EncryptionAlgorithm;
import org.prepago.protocol.sts.KeyAttributes;
import org.prepago.protocol.sts.VendingKey;

/** What a new meter's key is made from. Whatever is left out, the server chooses. */
public sealed interface KeyRequest {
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
        public String toString() {
            return "OpenPaygo[hidden]";
        }
    }
}
