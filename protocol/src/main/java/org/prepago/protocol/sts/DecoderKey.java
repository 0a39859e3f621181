package org.prepago.protocol.sts;

import java.security.MessageDigest;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/** The key in one meter. Its length decides its cipher: 64 bits for EA07, and 128 for EA11. */
public final class DecoderKey {
    private final byte[] bytes;

    private DecoderKey(byte[] bytes) {
        this.bytes = bytes;
    }

    public static DecoderKey of(byte[] bytes) {
        if (bytes.length != 8 && bytes.length != 16) {
            throw new IllegalArgumentException("a decoder key has 64 or 128 bits, not " + bytes.length * 8);
        }
        return new DecoderKey(bytes.clone());
    }

    public static DecoderKey ofHex(String hex) {
        if (!hex.matches("(\\p{XDigit}{16}){1,2}")) {
            throw new IllegalArgumentException("a decoder key is 16 or 32 hexadecimal digits");
        }
        return new DecoderKey(HexFormat.of().parseHex(hex));
    }

    public EncryptionAlgorithm algorithm() {
        return bytes.length == EncryptionAlgorithm.EA07.keyBytes()
                ? EncryptionAlgorithm.EA07
                : EncryptionAlgorithm.EA11;
    }

    public byte[] reveal() {
        return bytes.clone();
    }

    public String revealHex() {
        return HexFormat.of().formatHex(bytes);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof DecoderKey key && MessageDigest.isEqual(bytes, key.bytes);
    }

    @Override
    public int hashCode() {
        return bytes.length;
    }

    @Override
    public String toString() {
        return "DecoderKey[hidden]";
    }
}
