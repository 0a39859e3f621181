package org.prepago.tools.rig.device;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.regex.Pattern;
import org.prepago.pricing.text.Texts;

/** The last lines that went to and from a device, fit for a report: short, printable and without keys. */
final class Transcript {
    private static final int MOST_LINES = 10;
    private static final int WIDEST = 200;
    private static final Pattern KEY = Pattern.compile("(?<!\\p{XDigit})(?!\\d{20}(?!\\p{XDigit}))\\p{XDigit}{16,}");

    private final Deque<String> lines = new ArrayDeque<>();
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

    synchronized List<String> lines() {
        return lines.stream().map(Transcript::shown).toList();
    }

    private static String shown(String line) {
        String text = Texts.printable(KEY.matcher(line).replaceAll("(hidden)"));
        return text.length() > WIDEST ? text.substring(0, WIDEST) + "..." : text;
    }
}
