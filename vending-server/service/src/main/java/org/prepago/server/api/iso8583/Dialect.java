package org.prepago.server.api.iso8583;

import static java.nio.charset.StandardCharsets.US_ASCII;

import com.solab.iso8583.IsoMessage;
import com.solab.iso8583.IsoType;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.prepago.protocol.hmac.Hmac;

/** Prepago's dialect of ISO 8583 (1987), as docs/protocol/iso8583.md describes it. Terminals use it too. */
public final class Dialect {
    public static final int PROCESSING_CODE = 3;
    public static final int AMOUNT = 4;
    static final int SENT = 7;
    public static final int TRACE = 11;
    public static final int LOCAL_TIME = 12;
    public static final int LOCAL_DATE = 13;
    private static final int REFERENCE = 37;
    public static final int RESULT = 39;
    public static final int TERMINAL = 41;
    static final int VENDOR = 42;
    public static final int DATA = 48;
    public static final int CURRENCY = 49;
    public static final int TOKENS = 62;
    public static final int ITEMS = 63;
    public static final int NETWORK_CODE = 70;
    public static final int ORIGINAL = 90;

    /** The fields that hold a receipt's text, in order. */
    public static final List<Integer> RECEIPT = List.of(120, 121, 122);

    /** The processing code that asks for it. */
    public static final String RECEIPT_ENQUIRY = "380000";

    static final int LONGEST_TEXT = 999;

    static final int PRIMARY_MAC = 64;
    static final int SECONDARY_MAC = 128;
    static final int MAC_DIGITS = 16;

    // The fields that the server reads or writes. Any other is passed on just as it came.
    private static final Set<Integer> DIGITS =
            Set.of(PROCESSING_CODE, AMOUNT, SENT, TRACE, LOCAL_TIME, LOCAL_DATE, CURRENCY, NETWORK_CODE, ORIGINAL);
    private static final Set<Integer> TEXT = Set.of(REFERENCE, RESULT, TERMINAL, VENDOR, DATA, TOKENS, ITEMS);

    private Dialect() {}

    /** @throws IllegalArgumentException if it is not a whole message */
    public static Message read(byte[] bytes) {
        Reading reading = Reading.of(bytes);
        reading.fault().ifPresent(fault -> {
            throw new IllegalArgumentException(fault);
        });
        return reading.message();
    }

    static String unpadded(int field, String value) {
        return TEXT.contains(field) ? value.stripTrailing() : value;
    }

    /** The first field of digits that holds anything else. */
    static Optional<Integer> malformedField(Message message) {
        return message.fields().entrySet().stream()
                .filter(field ->
                        DIGITS.contains(field.getKey()) && !field.getValue().matches("[0-9]+"))
                .map(Map.Entry::getKey)
                .findFirst();
    }

    /** With no key, the MAC is zeros. */
    public static byte[] write(Message message, Optional<byte[]> key) {
        IsoMessage built = new IsoMessage();
        built.setType(message.type());
        built.setCharacterEncoding(StandardCharsets.ISO_8859_1.name());
        message.fields().forEach((field, text) -> {
            FieldForm form = FieldForm.of(field);
            built.setValue(field, text, DIGITS.contains(field) ? IsoType.NUMERIC : form.type(), form.width());
        });
        boolean secondary = message.fields().keySet().stream().anyMatch(field -> field > PRIMARY_MAC);
        byte[] bytes = built.setValue(
                        secondary ? SECONDARY_MAC : PRIMARY_MAC, "0".repeat(MAC_DIGITS), IsoType.ALPHA, MAC_DIGITS)
                .writeData();
        key.ifPresent(secret -> System.arraycopy(mac(bytes, secret), 0, bytes, bytes.length - MAC_DIGITS, MAC_DIGITS));
        return bytes;
    }

    /** Whether the message ends in the right MAC. */
    public static boolean isAuthentic(byte[] bytes, byte[] key) {
        if (bytes.length <= MAC_DIGITS) return false;
        String given = new String(bytes, bytes.length - MAC_DIGITS, MAC_DIGITS, US_ASCII).toUpperCase(Locale.ROOT);
        return MessageDigest.isEqual(mac(bytes, key), given.getBytes(US_ASCII));
    }

    private static byte[] mac(byte[] bytes, byte[] key) {
        byte[] digest = new Hmac(key).of(Arrays.copyOf(bytes, bytes.length - MAC_DIGITS));
        return HexFormat.of()
                .withUpperCase()
                .formatHex(digest, 0, MAC_DIGITS / 2)
                .getBytes(US_ASCII);
    }
}
