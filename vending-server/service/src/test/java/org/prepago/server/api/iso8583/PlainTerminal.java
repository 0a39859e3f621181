package org.prepago.server.api.iso8583;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.DataInputStream;
import java.io.IOException;
import java.math.BigInteger;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.security.GeneralSecurityException;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;

/** A terminal written from docs/protocol/iso8583.md with the JDK alone: it shares no code with the server's codec. */
final class PlainTerminal implements AutoCloseable {
    static final Map<Integer, Integer> WIDTHS = new HashMap<>();
    private static final Set<Integer> TWO_DIGITS_OF_LENGTH = Set.of(2, 32, 33, 34, 35, 44, 45, 99, 100, 101, 102, 103);

    static {
        String byWidth =
                "1:27,65,66,91 2:25,26,39,67,92 3:19,20,21,22,23,24,40,49,50,51,68,69,70 4:13,14,15,16,17,18,71,72"
                        + " 5:93 6:3,11,12,38,73 7:94 8:8,9,10,41 9:28,29,30,31 10:7,74,75,76,77,78,79,80,81 12:4,5,6,37,82,83,84,85"
                        + " 15:42 16:52,53,64,86,87,88,89,96,128 17:97 25:98 40:43 42:90,95";
        for (String group : byWidth.split(" ", -1)) {
            List<Integer> numbers =
                    Stream.of(group.split("[:,]")).map(Integer::valueOf).toList();
            numbers.stream().skip(1).forEach(field -> WIDTHS.put(field, numbers.get(0)));
        }
    }

    final Socket socket;
    private final String id;
    private final String key;
    private final boolean asciiLengths;

    PlainTerminal(Socket socket, String id, String key, boolean asciiLengths) throws IOException {
        this.socket = socket;
        this.id = id;
        this.key = key;
        this.asciiLengths = asciiLengths;
        socket.setSoTimeout(30_000);
        socket.setTcpNoDelay(true);
    }

    /** A whole frame. Fields are given as number, value, number, value. */
    byte[] frame(String type, Object... given) throws GeneralSecurityException {
        TreeMap<Integer, String> fields = new TreeMap<>(Map.of(11, "000001", 12, "100000", 13, "0302", 41, id));
        for (int i = 0; i < given.length; i += 2) fields.put((Integer) given[i], (String) given[i + 1]);
        int bits = fields.lastKey() > 64 ? 128 : 64;
        BigInteger bitmap = bits == 128 ? BigInteger.ONE.setBit(127) : BigInteger.ONE;
        StringBuilder body = new StringBuilder();
        for (Map.Entry<Integer, String> field : fields.entrySet()) {
            bitmap = bitmap.setBit(bits - field.getKey());
            Integer width = WIDTHS.get(field.getKey());
            body.append(
                    width == null
                            ? ("%0" + lengthDigits(field.getKey()) + "d%s")
                                    .formatted(field.getValue().length(), field.getValue())
                            : ("%-" + width + "s").formatted(field.getValue()));
        }
        return framed(signed(type + ("%0" + bits / 4 + "X").formatted(bitmap) + body));
    }

    String signed(String message) throws GeneralSecurityException {
        return message + mac(message);
    }

    byte[] framed(String message) {
        String length = asciiLengths
                ? "%04d".formatted(message.length())
                : "" + (char) (message.length() / 256) + (char) (message.length() % 256);
        return (length + message).getBytes(StandardCharsets.ISO_8859_1);
    }

    Map<Integer, String> ask(String type, Object... fields) throws IOException, GeneralSecurityException {
        socket.getOutputStream().write(frame(type, fields));
        return read();
    }

    /** The type is under 0. */
    Map<Integer, String> read() throws IOException, GeneralSecurityException {
        return read(fields -> !fields.get(39).equals("63"));
    }

    Map<Integer, String> read(Predicate<Map<Integer, String>> isSigned) throws IOException, GeneralSecurityException {
        DataInputStream in = new DataInputStream(socket.getInputStream());
        int length = asciiLengths ? Integer.parseInt(new String(in.readNBytes(4), US_ASCII)) : in.readUnsignedShort();
        String message = new String(in.readNBytes(length), StandardCharsets.ISO_8859_1);
        int bits = Character.digit(message.charAt(4), 16) >= 8 ? 128 : 64;
        int at = 4 + bits / 4;
        BigInteger bitmap = new BigInteger(message.substring(4, at), 16);
        Map<Integer, String> fields = new HashMap<>(Map.of(0, message.substring(0, 4)));
        for (int field = 2; field <= bits; field++) {
            if (!bitmap.testBit(bits - field)) continue;
            int width = WIDTHS.containsKey(field)
                    ? WIDTHS.get(field)
                    : Integer.parseInt(message.substring(at, at + lengthDigits(field)));
            at += WIDTHS.containsKey(field) ? width : width + lengthDigits(field);
            fields.put(field, message.substring(at - width, at));
        }
        assertEquals(length, at);
        assertEquals(isSigned.test(fields) ? mac(message.substring(0, length - 16)) : "0".repeat(16), fields.get(bits));
        return fields;
    }

    private static int lengthDigits(int field) {
        return TWO_DIGITS_OF_LENGTH.contains(field) ? 2 : 3;
    }

    private String mac(String message) throws GeneralSecurityException {
        Mac mac = Mac.getInstance("HmacSHA256");
        mac.init(new SecretKeySpec(HexFormat.of().parseHex(key), "HmacSHA256"));
        return HexFormat.of()
                .withUpperCase()
                .formatHex(mac.doFinal(message.getBytes(StandardCharsets.ISO_8859_1)), 0, 8);
    }

    @Override
    public void close() throws IOException {
        socket.close();
    }
}
