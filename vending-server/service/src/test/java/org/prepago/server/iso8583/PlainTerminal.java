package org.prepago.server.iso8583;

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
import java.util.Map;
import java.util.TreeMap;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;

/** A terminal written from docs/iso8583.md with the JDK alone: it shares no code with the server's codec. */
final class PlainTerminal implements AutoCloseable {
    private static final Map<Integer, Integer> WIDTHS = new HashMap<>();

    static {
        int[] pairs = {
            3, 6, 4, 12, 7, 10, 11, 6, 12, 6, 13, 4, 37, 12, 39, 2, 41, 8, 42, 15, 49, 3, 64, 16, 70, 3, 90, 42, 128, 16
        };
        for (int i = 0; i < pairs.length; i += 2) WIDTHS.put(pairs[i], pairs[i + 1]);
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
                            ? "%03d%s".formatted(field.getValue().length(), field.getValue())
                            : ("%-" + width + "s").formatted(field.getValue()));
        }
        String message = type + ("%0" + bits / 4 + "X").formatted(bitmap) + body;
        message += mac(message);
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
        DataInputStream in = new DataInputStream(socket.getInputStream());
        int length = asciiLengths ? Integer.parseInt(new String(in.readNBytes(4), US_ASCII)) : in.readUnsignedShort();
        String message = new String(in.readNBytes(length), StandardCharsets.ISO_8859_1);
        int bits = Character.digit(message.charAt(4), 16) >= 8 ? 128 : 64;
        int at = 4 + bits / 4;
        BigInteger bitmap = new BigInteger(message.substring(4, at), 16);
        Map<Integer, String> fields = new HashMap<>(Map.of(0, message.substring(0, 4)));
        for (int field = 2; field <= bits; field++) {
            if (!bitmap.testBit(bits - field)) continue;
            int width = WIDTHS.containsKey(field) ? WIDTHS.get(field) : Integer.parseInt(message.substring(at, at + 3));
            at += WIDTHS.containsKey(field) ? width : width + 3;
            fields.put(field, message.substring(at - width, at));
        }
        assertEquals(length, at);
        assertEquals(
                fields.get(39).equals("63") ? "0".repeat(16) : mac(message.substring(0, length - 16)),
                fields.get(bits));
        return fields;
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
