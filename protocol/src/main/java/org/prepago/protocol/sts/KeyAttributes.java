package org.prepago.protocol.sts;

/**
 * What describes a meter's key, apart from the key itself.
 *
 * @param keyType 0 factory, 1 default, 2 unique to a meter, 3 common to a group
 * @param supplyGroup the supply group code (SGC), of 6 digits
 * @param tariffIndex the tariff index (TI), of 2 digits
 * @param revision the key revision number (KRN), 1 to 9
 * @param baseDate where its token identifiers count from
 * @param expiry the key expiry number (KEN)
 */
public record KeyAttributes(
        int keyType, int supplyGroup, int tariffIndex, int revision, BaseDate baseDate, int expiry) {
    public static final int DEFAULT_KEY = 1;
    public static final int UNIQUE_KEY = 2;
    public static final int COMMON_KEY = 3;
    public static final int NEVER_EXPIRES = 255;

    public KeyAttributes {
        Ranges.check("the key type", keyType, COMMON_KEY);
        Ranges.check("the supply group code", supplyGroup, 999_999);
        Ranges.check("the tariff index", tariffIndex, 99);
        Ranges.check("the key expiry number", expiry, NEVER_EXPIRES);
        if (revision < 1 || revision > 9) {
            throw new IllegalArgumentException("the key revision must be from 1 to 9, not " + revision);
        }
    }

    /** Whether the key has expired for a token with this identifier. */
    public boolean expiredAt(int tid) {
        return tid >>> 16 > expiry;
    }

    public String supplyGroupDigits() {
        return Integer.toString(1_000_000 + supplyGroup).substring(1);
    }

    public String tariffIndexDigits() {
        return Integer.toString(100 + tariffIndex).substring(1);
    }
}
