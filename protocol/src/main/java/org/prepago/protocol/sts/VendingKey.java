package org.prepago.protocol.sts;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HexFormat;
import org.bouncycastle.crypto.digests.SHA256Digest;
import org.bouncycastle.crypto.engines.DESEngine;
import org.bouncycastle.crypto.params.KeyParameter;
import org.prepago.protocol.hmac.Hmac;

/**
 * The secret from which a supply group's decoder keys are derived. Its length decides how: DKGA02 for 64 bits, and
 * DKGA04 for 160. Safe to share between threads.
 */
public final class VendingKey {
    private static final int DKGA02_BYTES = 8;
    private static final int DKGA04_BYTES = 20;
    private static final int DKGA04_MESSAGE_BYTES = 49;
    private static final int CHECK_BYTES = 3;
    private static final byte FIELDS = 4;

    private final byte[] bytes;
    private final Hmac hmac;

    private VendingKey(byte[] bytes) {
        this.bytes = bytes;
        this.hmac = new Hmac(bytes);
    }

    public static VendingKey of(byte[] bytes) {
        if (bytes.length != DKGA02_BYTES && bytes.length != DKGA04_BYTES) {
            throw new IllegalArgumentException("a vending key has 64 or 160 bits, not " + bytes.length * 8);
        }
        return new VendingKey(bytes.clone());
    }

    public static VendingKey ofHex(String hex) {
        if (!hex.matches("\\p{XDigit}{16}|\\p{XDigit}{40}")) {
            throw new IllegalArgumentException("a vending key is 16 hexadecimal digits for DKGA02, or 40 for DKGA04");
        }
        return new VendingKey(HexFormat.of().parseHex(hex));
    }

    /** The derivation algorithm: {@code 02} or {@code 04}. */
    public String dkga() {
        return bytes.length == DKGA02_BYTES ? "02" : "04";
    }

    /** The secret itself, for a key store to encrypt. */
    public byte[] reveal() {
        return bytes.clone();
    }

    /** The first 6 hexadecimal digits of its SHA-256, by which two holders can compare keys without showing them. */
    public String checkValue() {
        SHA256Digest digest = new SHA256Digest();
        digest.update(bytes, 0, bytes.length);
        byte[] hash = new byte[digest.getDigestSize()];
        digest.doFinal(hash, 0);
        return HexFormat.of().formatHex(hash, 0, CHECK_BYTES);
    }

    public DecoderKey decoderKey(MeterNumber meter, KeyAttributes attributes, EncryptionAlgorithm algorithm) {
        if (bytes.length == DKGA04_BYTES) return dkga04(meter, attributes, algorithm);
        if (algorithm != EncryptionAlgorithm.EA07) {
            throw new IllegalArgumentException("DKGA02 makes 64-bit keys, which only EA07 can use");
        }
        return dkga02(meter, attributes);
    }

    private DecoderKey dkga04(MeterNumber meter, KeyAttributes attributes, EncryptionAlgorithm algorithm) {
        // Two groups of four fields, each after its length, with a zero between the groups.
        ByteBuffer message = ByteBuffer.allocate(DKGA04_MESSAGE_BYTES).put(FIELDS);
        putDigits(message, 2, 4);
        putDigits(message, 2, attributes.baseDate().year() % 100);
        putText(message, algorithm.code());
        putDigits(message, 2, attributes.tariffIndex());
        message.put((byte) 0).put(FIELDS);
        putDigits(message, 6, attributes.supplyGroup());
        putDigits(message, 1, attributes.keyType());
        putDigits(message, 1, attributes.revision());
        putText(message, meter.pan());
        message.putInt(algorithm.keyBytes() * Byte.SIZE);
        return DecoderKey.of(Arrays.copyOf(hmac.of(message.array()), algorithm.keyBytes()));
    }

    private static void putDigits(ByteBuffer message, int length, int number) {
        int first = message.put((byte) length).position();
        int left = number;
        for (int at = first + length - 1; at >= first; at--) {
            message.array()[at] = (byte) ('0' + left % 10);
            left /= 10;
        }
        message.position(first + length);
    }

    private static void putText(ByteBuffer message, String field) {
        message.put((byte) field.length()).put(field.getBytes(US_ASCII));
    }

    private DecoderKey dkga02(MeterNumber meter, KeyAttributes attributes) {
        String number = attributes.keyType() == KeyAttributes.COMMON_KEY
                ? "0".repeat(meter.digits().length())
                : meter.digits();
        long panBlock = HexFormat.fromHexDigitsToLong((meter.issuer() + number).substring(1));
        long controlBlock = HexFormat.fromHexDigitsToLong(attributes.keyType()
                + attributes.supplyGroupDigits()
                + attributes.tariffIndexDigits()
                + attributes.revision()
                + "FFFFFF");
        long input = panBlock ^ controlBlock;

        ByteBuffer block = ByteBuffer.allocate(Long.BYTES).putLong(0, input);
        DESEngine des = new DESEngine();
        des.init(true, new KeyParameter(bytes));
        des.processBlock(block.array(), 0, block.array(), 0);
        return DecoderKey.of(block.putLong(
                        0, block.getLong(0) ^ input ^ ByteBuffer.wrap(bytes).getLong())
                .array());
    }

    @Override
    public String toString() {
        return "VendingKey[hidden]";
    }
}
