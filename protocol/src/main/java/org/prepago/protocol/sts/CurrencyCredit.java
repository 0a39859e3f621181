package org.prepago.protocol.sts;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.Locale;

/**
 * Credit in money: class 0, subclasses 4 to 7. An energy meter has no use for it, so {@link StsCodec#decode} calls it
 * unsupported, and {@link StsCodec#decodeCurrency} reads it.
 *
 * @param service what the money pays for
 * @param tid its identifier
 * @param amount in whole units of the currency. One that no token carries moves up, towards plus infinity.
 */
public record CurrencyCredit(Service service, int tid, BigDecimal amount) {
    private static final int FIRST_SUBCLASS = 4;
    private static final int LAST_SUBCLASS = 7;
    private static final int DECIMALS = 5;
    private static final int MANTISSA_BITS = 14;
    private static final int MANTISSAS = 1 << MANTISSA_BITS;
    private static final int EXPONENTS = 32;
    private static final int SIGN_SHIFT = 43;
    private static final BigDecimal MAX = magnitude(EXPONENTS * MANTISSAS - 1);

    /** The order is that of the subclass numbers. */
    public enum Service {
        ELECTRICITY,
        WATER,
        GAS,
        TIME;

        /** A word such as {@code electricity-currency}. */
        public String kind() {
            return name().toLowerCase(Locale.ROOT) + "-currency";
        }
    }

    public CurrencyCredit {
        Ranges.checkHeader(0, tid);
        if (amount.abs().compareTo(MAX) > 0) {
            throw new IllegalArgumentException("a currency token carries at most " + MAX.toPlainString());
        }
        amount = amount.signum() < 0 ? magnitude(code(amount)).negate() : magnitude(code(amount));
    }

    public int subclass() {
        return FIRST_SUBCLASS + service.ordinal();
    }

    static boolean isIn(Fields fields) {
        return fields.tokenClass() == Fields.CREDIT
                && fields.subclass() >= FIRST_SUBCLASS
                && fields.subclass() <= LAST_SUBCLASS;
    }

    /** The sign and the exponent's top 3 bits stand where other tokens have their random field. */
    static CurrencyCredit of(Fields fields) {
        BigDecimal magnitude = magnitude((fields.random() & 0b111) << 16 | fields.value());
        return new CurrencyCredit(
                Service.values()[fields.subclass() - FIRST_SUBCLASS],
                fields.tid(),
                fields.bits() >>> SIGN_SHIFT == 0 ? magnitude : magnitude.negate());
    }

    Fields fields() {
        long sign = amount.signum() < 0 ? 1 : 0;
        long code = code(amount);
        return new Fields(
                Fields.CREDIT, subclass(), sign << SIGN_SHIFT | code >>> 16 << 40 | (long) tid << 16 | code & 0xFFFF);
    }

    /** @param code the 5-bit exponent, and then the 14-bit mantissa */
    private static BigDecimal magnitude(int code) {
        BigInteger step = BigInteger.TEN.pow(code >>> MANTISSA_BITS);
        BigInteger first =
                step.subtract(BigInteger.ONE).divide(BigInteger.valueOf(9)).shiftLeft(MANTISSA_BITS);
        return new BigDecimal(first.add(step.multiply(BigInteger.valueOf(code % MANTISSAS))), DECIMALS);
    }

    // A mantissa that rounds up past its 14 bits carries into the exponent, which is the next amount.
    private static int code(BigDecimal amount) {
        BigDecimal size = amount.abs();
        int exponent = 0;
        while (exponent + 1 < EXPONENTS && size.compareTo(magnitude((exponent + 1) * MANTISSAS)) >= 0) exponent++;
        return exponent * MANTISSAS
                + size.subtract(magnitude(exponent * MANTISSAS))
                        .scaleByPowerOfTen(DECIMALS - exponent)
                        .setScale(0, amount.signum() < 0 ? RoundingMode.FLOOR : RoundingMode.CEILING)
                        .intValueExact();
    }
}
