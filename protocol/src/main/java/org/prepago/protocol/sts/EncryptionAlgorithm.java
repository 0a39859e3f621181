package org.prepago.protocol.sts;

/** The cipher of a meter's tokens. */
public enum EncryptionAlgorithm {
    /** The standard transfer algorithm, with a 64-bit key. */
    EA07("07", 8),
    /** MISTY1, with a 128-bit key. */
    EA11("11", 16);

    private final String code;
    private final int keyBytes;

    EncryptionAlgorithm(String code, int keyBytes) {
        this.code = code;
        this.keyBytes = keyBytes;
    }

    /** Reads {@code 07} (or {@code 7}) and {@code 11}. */
    public static EncryptionAlgorithm ofCode(String code) {
        return switch (code) {
            case "07", "7" -> EA07;
            case "11" -> EA11;
            default -> throw new IllegalArgumentException("the encryption algorithm must be 07 or 11");
        };
    }

    public String code() {
        return code;
    }

    int keyBytes() {
        return keyBytes;
    }
}
