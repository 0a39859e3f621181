package org.prepago.server.api.iso8583;

import java.nio.CharBuffer;
import java.nio.charset.StandardCharsets;
import java.text.ParseException;
import java.util.HexFormat;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * As much of a message as can be read. j8583's parser gives all or nothing, and a format error must still carry the trace
 * number that came before the fault.
 *
 * @param message its fields up to the fault
 * @param fault why the rest can't be read; it quotes nothing of the message
 */
record Reading(Message message, Optional<String> fault) {
    private static final int TYPE_DIGITS = 4;
    private static final int BITMAP_DIGITS = 16;

    /** @throws IllegalArgumentException if it doesn't even have a type */
    static Reading of(byte[] bytes) {
        String text = new String(bytes, StandardCharsets.ISO_8859_1);
        if (!text.matches("(?s)[0-9]{4}.*"))
            throw new IllegalArgumentException("a message must begin with its type, as 4 digits");
        Message message = new Message(HexFormat.fromHexDigits(text, 0, TYPE_DIGITS), new TreeMap<>());
        try {
            readFields(CharBuffer.wrap(text, TYPE_DIGITS, text.length()), message.fields());
            return new Reading(message, Optional.empty());
        } catch (ParseException e) {
            return new Reading(message, Optional.of(String.valueOf(e.getMessage())));
        }
    }

    private static void readFields(CharBuffer rest, Map<Integer, String> fields) throws ParseException {
        long primary = bitmap(rest);
        long secondary = has(primary, 1) ? bitmap(rest) : 0;
        for (int field = 2; field <= Dialect.SECONDARY_MAC; field++) {
            if (!has(field <= Long.SIZE ? primary : secondary, field)) continue;
            String value = value(rest, field);
            if (field != Dialect.PRIMARY_MAC && field != Dialect.SECONDARY_MAC)
                fields.put(field, Dialect.unpadded(field, value));
        }
        // A terminal may append its MAC without setting that field's bit.
        boolean endsInMac = has(has(primary, 1) ? secondary : primary, Long.SIZE);
        if (rest.hasRemaining() && (endsInMac || rest.remaining() != Dialect.MAC_DIGITS))
            throw new ParseException("the message goes on after its last field", rest.position());
    }

    private static boolean has(long bitmap, int field) {
        return bitmap << ((field - 1) % Long.SIZE) < 0;
    }

    private static long bitmap(CharBuffer rest) throws ParseException {
        String digits = take(rest, BITMAP_DIGITS, "the bitmap");
        if (!digits.chars().allMatch(HexFormat::isHexDigit))
            throw new ParseException("the bitmap must be hexadecimal digits", rest.position());
        return HexFormat.fromHexDigitsToLong(digits);
    }

    private static String value(CharBuffer rest, int field) throws ParseException {
        FieldForm form = FieldForm.of(field);
        String name = "field " + field;
        if (form.lengthDigits() == 0) return take(rest, form.width(), name);
        String length = take(rest, form.lengthDigits(), name);
        if (!length.matches("[0-9]+"))
            throw new ParseException(
                    name + " must begin with its length, as " + form.lengthDigits() + " digits", rest.position());
        return take(rest, Integer.parseInt(length), name);
    }

    private static String take(CharBuffer rest, int count, String name) throws ParseException {
        if (rest.remaining() < count) throw new ParseException("the message ends within " + name, rest.position());
        char[] taken = new char[count];
        rest.get(taken);
        return new String(taken);
    }
}
