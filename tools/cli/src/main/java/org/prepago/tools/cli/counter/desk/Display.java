package org.prepago.tools.cli.counter.desk;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Shows the server's replies, so that nothing in a name or a reason can drive the terminal. */
public final class Display {
    // Control characters, line separators, and the marks that reorder text.
    private static final Pattern UNSAFE =
            Pattern.compile("[\\p{Cc}\\p{Zl}\\p{Zp}\\x{202A}-\\x{202E}\\x{2066}-\\x{2069}]");
    private static final String NOTHING = "-";

    private Display() {}

    public static String safe(String text) {
        return UNSAFE.matcher(text).replaceAll(" ");
    }

    public static void lines(PrintWriter out, String text) {
        text.lines().map(Display::safe).forEach(out::println);
    }

    /** One line of JSON, with the same values. */
    public static void json(PrintWriter out, JsonNode reply) {
        out.println(UNSAFE.matcher(reply.toString())
                .replaceAll(found -> Matcher.quoteReplacement(String.format(
                        Locale.ROOT, "\\u%04x", (int) found.group().charAt(0)))));
    }

    /**
     * A line for each value, and a table for each list of objects.
     *
     * @param columns those of the tables; with none, every field is one
     */
    static void readable(PrintWriter out, JsonNode reply, List<String> columns) {
        Map<String, JsonNode> fields = new LinkedHashMap<>();
        flatten("", reply, fields);
        // A list that is whole still has the field that would lead to its next page.
        fields.remove("next");
        List<List<String>> values = new ArrayList<>();
        Map<String, JsonNode> tables = new LinkedHashMap<>();
        fields.forEach((name, value) -> {
            if (value.path(0).isObject()) {
                tables.put(name, value);
            } else {
                values.add(List.of(label(name), cell(value)));
            }
        });
        align(out, values, false);
        tables.forEach((name, rows) -> {
            if (fields.size() > 1) out.println(System.lineSeparator() + label(name) + ":");
            table(out, rows, columns);
        });
    }

    private static void flatten(String name, JsonNode value, Map<String, JsonNode> into) {
        if (value.isObject() && !value.isEmpty()) {
            value.forEachEntry((field, inner) -> flatten((name + " " + field).strip(), inner, into));
        } else {
            into.put(name, value);
        }
    }

    private static void table(PrintWriter out, JsonNode rows, List<String> columns) {
        List<String> names = !columns.isEmpty()
                ? columns
                : rows.valueStream()
                        .flatMap(JsonNode::propertyStream)
                        .map(Map.Entry::getKey)
                        .distinct()
                        .toList();
        List<List<String>> lines = new ArrayList<>();
        lines.add(
                names.stream().map(name -> label(name).toUpperCase(Locale.ROOT)).toList());
        rows.forEach(row ->
                lines.add(names.stream().map(name -> cell(row.path(name))).toList()));
        align(out, lines, true);
    }

    private static void align(PrintWriter out, List<List<String>> rows, boolean numbersRight) {
        if (rows.isEmpty()) return;
        String format = IntStream.range(0, rows.get(0).size())
                .mapToObj(column -> {
                    List<String> cells =
                            rows.stream().map(row -> row.get(column)).toList();
                    boolean right = numbersRight && cells.stream().skip(1).allMatch(cell -> cell.matches("[-0-9.]+"));
                    int width = cells.stream().mapToInt(String::length).reduce(1, Math::max);
                    return (right ? "%" : "%-") + width + "s";
                })
                .collect(Collectors.joining("  "));
        rows.forEach(row ->
                out.println(String.format(Locale.ROOT, format, row.toArray()).stripTrailing()));
    }

    private static String label(String field) {
        return safe(field.replace('_', ' '));
    }

    private static String cell(JsonNode value) {
        if (value.isBoolean()) return value.booleanValue() ? "yes" : "no";
        if (value.isValueNode()) return value.isNull() ? NOTHING : safe(value.asText());
        if (value.isEmpty()) return value.isMissingNode() ? NOTHING : "none";
        if (value.isArray()) return value.valueStream().map(Display::item).collect(Collectors.joining(", "));
        return value.propertyStream()
                .map(field -> safe(field.getKey()) + "=" + cell(field.getValue()))
                .collect(Collectors.joining(" "));
    }

    // The objects of a list are alike, as an item's name and amount are, so their values speak for themselves.
    private static String item(JsonNode value) {
        return value.isObject() ? value.valueStream().map(Display::cell).collect(Collectors.joining(" ")) : cell(value);
    }
}
