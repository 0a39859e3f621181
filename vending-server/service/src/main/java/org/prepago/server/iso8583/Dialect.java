package org.prepago.server.iso8583;

import static java.nio.charset.StandardCharsets.US_ASCII;

import com.solab.iso8583.IsoMessage;
import com.solab.iso8583.IsoType;
import com.solab.iso8583.MessageFactory;
import com.solab.iso8583.parse.FieldParseInfo;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.text.ParseException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.prepago.protocol.hmac.Hmac;

/** Prepago's dialect of ISO 8583 (1987): its fields, and their MAC. Terminals use it too. docs/iso8583.md has the map. */
public final class Dialect {
    public static final int PROCESSING_CODE = 3;
    public static final int AMOUNT = 4;
    static final int SENT = 7;
    public static final int TRACE = 11;
    public static final int LOCAL_TIME = 12;
    public static final int LOCAL_DATE = 13;
    public static final int REFERENCE = 37;
    public static final int RESULT = 39;
    public static final int TERMINAL = 41;
    static final int VENDOR = 42;
    public static final int DATA = 48;
    public static final int CURRENCY = 49;
    public static final int TOKENS = 62;
    public static final int ITEMS = 63;
    public static final int NETWORK_CODE = 70;
    public static final int ORIGINAL = 90;

    static final int LONGEST_TEXT = 999;

    private static final int PRIMARY_MAC = 64;
    private static final int SECONDARY_MAC = 128;
    private static final int MAC_DIGITS = 16;
    private static final String ENCODING = StandardCharsets.ISO_8859_1.name();
    private static final Map<Integer, Integer> DIGITS = Map.of(
            PROCESSING_CODE,
            6,
            AMOUNT,
            12,
            SENT,
            10,
            TRACE,
            6,
            LOCAL_TIME,
            6,
            LOCAL_DATE,
            4,
            CURRENCY,
            3,
            NETWORK_CODE,
            3,
            ORIGINAL,
            42);
    private static final Map<Integer, Integer> CHARACTERS = Map.of(
            REFERENCE, 12, RESULT, 2, TERMINAL, 8, VENDOR, 15, PRIMARY_MAC, MAC_DIGITS, SECONDARY_MAC, MAC_DIGITS);
    private static final Set<Integer> VARIABLE = Set.of(DATA, TOKENS, ITEMS);
    private static final List<Integer> TYPES =
            List.of(0x200, 0x201, 0x210, 0x220, 0x221, 0x230, 0x420, 0x421, 0x430, 0x800, 0x810);
    private static final MessageFactory<IsoMessage> CODEC = codec();

    private Dialect() {}

    private static MessageFactory<IsoMessage> codec() {
        MessageFactory<IsoMessage> codec = new MessageFactory<>();
        codec.setCharacterEncoding(ENCODING);
        Map<Integer, FieldParseInfo> fields = new HashMap<>();
        // Digits are read as text too, so that they keep their leading zeros.
        Stream.of(DIGITS, CHARACTERS)
                .forEach(widths -> widths.forEach((field, width) ->
                        fields.put(field, FieldParseInfo.getInstance(IsoType.ALPHA, width, ENCODING, false))));
        VARIABLE.forEach(field -> fields.put(field, FieldParseInfo.getInstance(IsoType.LLLVAR, 0, ENCODING, false)));
        TYPES.forEach(type -> codec.setParseMap(type, fields));
        return codec;
    }

    /** @throws IllegalArgumentException if it is not a message of this dialect */
    public static Message read(byte[] bytes) {
        IsoMessage parsed;
        try {
            parsed = CODEC.parseMessage(bytes, 0);
        } catch (ParseException | IOException | RuntimeException e) {
            throw new IllegalArgumentException(
                    "the message is cut short, or has a type or a field that the field map lacks");
        }
        Map<Integer, String> fields = new TreeMap<>();
        for (int field = 2; field < SECONDARY_MAC; field++) {
            if (parsed.hasField(field) && field != PRIMARY_MAC)
                fields.put(field, parsed.getField(field).toString().stripTrailing());
        }
        return new Message(parsed.getType(), fields);
    }

    /** The first field of digits that holds anything else. */
    static Optional<Integer> malformedField(Message message) {
        return message.fields().entrySet().stream()
                .filter(field -> DIGITS.containsKey(field.getKey())
                        && !field.getValue().matches("[0-9]{" + DIGITS.get(field.getKey()) + "}"))
                .map(Map.Entry::getKey)
                .findFirst();
    }

    /** With no key, the MAC is zeros. */
    public static byte[] write(Message message, Optional<byte[]> key) {
        IsoMessage built = CODEC.newMessage(message.type());
        message.fields().forEach((field, text) -> {
            IsoType type = DIGITS.containsKey(field)
                    ? IsoType.NUMERIC
                    : VARIABLE.contains(field) ? IsoType.LLLVAR : IsoType.ALPHA;
            built.setValue(field, text, type, DIGITS.getOrDefault(field, CHARACTERS.getOrDefault(field, 0)));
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
