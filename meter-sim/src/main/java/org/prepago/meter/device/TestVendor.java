package org.prepago.meter.device;

import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;
import org.prepago.meter.firmware.Energy;
import org.prepago.meter.firmware.Money;
import org.prepago.meter.firmware.OpenPaygoKeys;
import org.prepago.meter.firmware.Readout;
import org.prepago.meter.firmware.StsKeys;
import org.prepago.meter.profile.Profile;
import org.prepago.protocol.image.SigningKey;
import org.prepago.protocol.openpaygo.OpenPaygoCodec;
import org.prepago.protocol.openpaygo.TokenType;
import org.prepago.protocol.sts.Amounts;
import org.prepago.protocol.sts.BaseDate;
import org.prepago.protocol.sts.CurrencyCredit;
import org.prepago.protocol.sts.DecoderKey;
import org.prepago.protocol.sts.KeyAttributes;
import org.prepago.protocol.sts.KeyChange;
import org.prepago.protocol.sts.StsCodec;
import org.prepago.protocol.sts.StsMessage;
import org.prepago.protocol.token.Token;

/**
 * Makes tokens for one standalone meter, under the key that it has now, and dated by its virtual time. A token that
 * cannot be made throws {@link IllegalArgumentException}, with the reason.
 */
public final class TestVendor {
    private static final long STS_UNIT = Energy.KWH / 10;
    private static final BigDecimal MOST_MONEY = BigDecimal.valueOf(1_000_000_000);

    private final Random random;
    private BaseDate baseDate = BaseDate.Y2014;
    private int lastTid = -1;
    private int lastCount;

    public TestVendor(long seed) {
        // The profile's key comes from the seed itself.
        random = new Random(~seed);
    }

    /** As many tokens as it takes to carry exactly this much. */
    public List<Token> credit(Readout meter, BigDecimal kwh) {
        if (meter.keys() instanceof OpenPaygoKeys keys) {
            return keys.format().split(units(kwh, keys.unit(), keys.format().maxValue())).stream()
                    .map(part -> openPaygo(keys, TokenType.ADD, part))
                    .toList();
        }
        return Amounts.split(units(kwh, STS_UNIT, Amounts.MAX)).stream()
                .map(part -> sts(
                        meter, (salt, tid) -> new StsMessage.Credit(StsMessage.Utility.ELECTRICITY, salt, tid, part)))
                .toList();
    }

    /** An STS token, whose message is made from a random nibble and the next free identifier. */
    public Token sts(Readout meter, BiFunction<Integer, Integer, StsMessage> message) {
        return dated(meter, (codec, tid) -> codec.encode(message.apply(random.nextInt(16), tid)));
    }

    /** Currency tokens that carry exactly this much between them. Few amounts fit one token. */
    public List<Token> money(Readout meter, BigDecimal amount) {
        if (amount.signum() == 0
                || amount.abs().compareTo(MOST_MONEY) > 0
                || amount.stripTrailingZeros().scale() > Money.DECIMALS) {
            throw new IllegalArgumentException("an amount of money is not 0, is at most " + MOST_MONEY
                    + ", and has at most " + Money.DECIMALS + " decimals");
        }
        List<Token> tokens = new ArrayList<>();
        for (BigDecimal left = amount; left.signum() != 0; ) {
            // A token rounds towards plus infinity, so a negative amount gives the most that fits.
            BigDecimal most = new CurrencyCredit(
                            CurrencyCredit.Service.ELECTRICITY, 0, left.abs().negate())
                    .amount();
            BigDecimal part = left.signum() > 0 ? most.negate() : most;
            tokens.add(dated(
                    meter,
                    (codec, tid) ->
                            codec.encodeCurrency(new CurrencyCredit(CurrencyCredit.Service.ELECTRICITY, tid, part))));
            left = left.subtract(part);
        }
        return tokens;
    }

    /**
     * The key that signs a standalone meter's test images. It follows from the meter's own key, so it is the same in
     * every run.
     *
     * @param trusted false for a stranger's key
     */
    public static SigningKey signingKey(Profile profile, boolean trusted) {
        long fingerprint = profile.firmware().factoryKeys().fingerprint();
        return new SigningKey(ByteBuffer.allocate(32)
                .putLong(fingerprint)
                .putInt(trusted ? 1 : 0)
                .array());
    }

    private Token dated(Readout meter, BiFunction<StsCodec, Integer, Token> maker) {
        StsKeys keys = stsKeys(meter);
        if (keys.attributes().baseDate() != baseDate) {
            baseDate = keys.attributes().baseDate();
            lastTid = -1;
        }
        // A meter may be rolled over ahead of time.
        Instant first = baseDate.timeOf(0);
        int byClock = baseDate.tidAt(meter.time().isBefore(first) ? first : meter.time());
        int tid = Math.max(byClock, BaseDate.tidAfter(Math.max(lastTid, keys.largestTid())));
        Token token = maker.apply(keys.codec(), tid);
        lastTid = tid;
        return token;
    }

    /** The sections of a change to a random key of the next revision, which never expires. */
    public List<Token> keyChange(Readout meter, boolean rollover) {
        StsKeys keys = stsKeys(meter);
        KeyAttributes old = keys.attributes();
        BaseDate base = !rollover
                ? old.baseDate()
                : old.baseDate().next().orElseThrow(() -> new IllegalArgumentException("no base date follows 2035"));
        KeyAttributes next = new KeyAttributes(
                KeyAttributes.UNIQUE_KEY,
                old.supplyGroup(),
                old.tariffIndex(),
                old.revision() % 9 + 1,
                base,
                KeyAttributes.NEVER_EXPIRES);
        byte[] key = keys.key().reveal();
        random.nextBytes(key);
        return new KeyChange(DecoderKey.of(key), next, rollover)
                .sections().stream().map(keys.codec()::encode).toList();
    }

    /** An OpenPAYGO token of any type. Only {@code add} and {@code set} use the amount. */
    public Token openPaygo(Readout meter, TokenType type, BigDecimal kwh) {
        if (!(meter.keys() instanceof OpenPaygoKeys keys)) {
            throw new IllegalArgumentException("that is an OpenPAYGO token, and this meter takes STS");
        }
        return openPaygo(keys, type, units(kwh, keys.unit(), keys.format().maxValue()));
    }

    /** Digits of the right length that are almost surely no token. */
    public Token wrong(Readout meter) {
        StringBuilder digits = new StringBuilder();
        while (digits.length() < meter.keys().digits()) {
            digits.append(1 + random.nextInt(4));
        }
        return Token.parse(digits.toString());
    }

    private Token openPaygo(OpenPaygoKeys keys, TokenType type, int value) {
        OpenPaygoCodec.Issued issued =
                keys.codec().encode(Math.max(lastCount, keys.count().count()), type, value, keys.format());
        lastCount = issued.count();
        return issued.token();
    }

    private static StsKeys stsKeys(Readout meter) {
        if (meter.keys() instanceof StsKeys keys) {
            return keys;
        }
        throw new IllegalArgumentException("that is an STS token, and this meter takes OpenPAYGO");
    }

    private static int units(BigDecimal kwh, long unit, int most) {
        BigDecimal[] units = kwh.multiply(BigDecimal.valueOf(Energy.KWH)).divideAndRemainder(BigDecimal.valueOf(unit));
        if (kwh.signum() < 0 || units[1].signum() != 0 || units[0].compareTo(BigDecimal.valueOf(most)) > 0) {
            throw new IllegalArgumentException("this meter's tokens carry multiples of " + Energy.kwh(unit)
                    + " kWh, up to " + Energy.kwh(most * unit) + " kWh");
        }
        return units[0].intValueExact();
    }
}
