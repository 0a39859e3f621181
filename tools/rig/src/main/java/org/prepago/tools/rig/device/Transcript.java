package org.prepago.tools.rig.device;

import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.prepago.meter.console.Words;

/** The last lines that went to and from a device, fit for a report: short, printable and without keys. */
final class Transcript {
    private static final int MOST_LINES = 10;
    private static final int WIDEST = 160;
    private static final List<String> LAST_TO_BE_CUT = List.of("remaining_kwh", "result", "error");
    private static final Pattern KEY = Pattern.compile("(?<!\\p{XDigit})(?!\\d{20}(?!\\p{XDigit}))\\p{XDigit}{16,}");
    private static final Pattern CONTROL = Pattern.compile("\\p{Cc}");

    private final Deque<String> lines = new ArrayDeque<>();
    private Map<String, String> lastShown = Map.of();
    private String command = "";

    synchronized void sent(String line) {
        command = "> " + line;
        add(command);
    }

    /** A flood of lines never pushes out the command that caused it. */
    synchronized void add(String line) {
        lines.addLast(line);
        if (lines.size() > MOST_LINES && lines.removeFirst().equals(command) && !lines.contains(command)) {
            lines.removeFirst();
            lines.addFirst(command);
        }
    }

    /** Failures come in runs that share most of their lines, so each line is formatted once. */
    synchronized List<String> lines() {
        Map<String, String> earlier = lastShown;
        lastShown = lines.stream()
                .distinct()
                .collect(Collectors.toMap(
                        line -> line, line -> Objects.requireNonNullElseGet(earlier.get(line), () -> shown(line))));
        return lines.stream().map(lastShown::get).toList();
    }

    /** Hides each long run of hexadecimal digits, unless it is an STS token. */
    static String withoutKeys(String text) {
        return KEY.matcher(text).replaceAll("(hidden)");
    }

    private static String shown(String line) {
        String whole = line.length() > WIDEST && line.startsWith("< ") ? essentialsFirst(line) : line;
        String text = CONTROL.matcher(withoutKeys(whole))
                .replaceAll(control ->
                        String.format("\\\\x%02X", (int) control.group().charAt(0)));
        return text.length() > WIDEST ? text.substring(0, WIDEST) + "..." : text;
    }

    private static String essentialsFirst(String line) {
        return Replies.possible("", line.substring(2))
                .map(fields -> fields.entrySet().stream()
                        .filter(field -> !field.getValue().isEmpty())
                        .sorted(Comparator.comparing(field -> -LAST_TO_BE_CUT.indexOf(field.getKey())))
                        .map(field -> field.getKey() + "=" + Words.join(List.of(field.getValue())))
                        .collect(Collectors.joining(" ", "< ", "")))
                .orElse(line);
    }
}
