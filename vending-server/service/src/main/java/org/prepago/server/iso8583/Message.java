package org.prepago.server.iso8583;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.TreeMap;
import org.prepago.server.refusal.Code;
import org.prepago.server.refusal.Refusal;

/**
 * An ISO 8583 message, without its MAC.
 *
 * @param type such as {@code 0x200}
 * @param fields by number
 */
public record Message(int type, Map<Integer, String> fields) {
    private static final List<Integer> ECHOED = List.of(
            Dialect.PROCESSING_CODE,
            Dialect.AMOUNT,
            Dialect.SENT,
            Dialect.TRACE,
            Dialect.LOCAL_TIME,
            Dialect.LOCAL_DATE,
            Dialect.REFERENCE,
            Dialect.TERMINAL,
            Dialect.VENDOR,
            Dialect.CURRENCY,
            Dialect.NETWORK_CODE,
            Dialect.ORIGINAL);

    public Optional<String> field(int number) {
        return Optional.ofNullable(fields.get(number));
    }

    String required(int number) {
        return field(number).orElseThrow(() -> new Refusal(Code.MALFORMED, "field " + number + " is missing"));
    }

    /** Field 48: {@code name=value} pairs, with semicolons between them. */
    public Map<String, String> data() {
        Map<String, String> pairs = new LinkedHashMap<>();
        for (String pair : field(Dialect.DATA).orElse("").split(";", -1)) {
            String[] parts = pair.split("=", 2);
            if (!pair.isEmpty() && (parts.length < 2 || pairs.put(parts[0], parts[1]) != null)) {
                throw new Refusal(
                        Code.MALFORMED, "field 48 must be name=value pairs, each name once, with ; between them");
            }
        }
        return pairs;
    }

    /** Writes pairs for field 48 or 63. No value can break out of its pair, and pairs that don't fit are left off. */
    public static String pairs(Map<String, String> pairs) {
        StringJoiner text = new StringJoiner(";");
        pairs.forEach((name, value) -> {
            String pair = name + "=" + value.replace(';', ',').replaceAll("[^\\x20-\\x7E\\xA0-\\xFF]", "?");
            if (text.length() + 1 + pair.length() <= Dialect.LONGEST_TEXT) text.add(pair);
        });
        return text.toString();
    }

    /** The answer, with the fields that let a terminal match it to its request. A repeat is answered as its original. */
    Message answer(String result, Map<Integer, String> more) {
        Map<Integer, String> answer = new TreeMap<>(fields);
        answer.keySet().retainAll(ECHOED);
        answer.put(Dialect.RESULT, result);
        answer.putAll(more);
        answer.values().removeIf(String::isEmpty);
        return new Message(type & ~0xF | 0x10, answer);
    }

    @Override
    public String toString() {
        return String.format(Locale.ROOT, "Message[%04x]", type);
    }
}
