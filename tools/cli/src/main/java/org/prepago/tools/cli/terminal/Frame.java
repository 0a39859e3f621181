package org.prepago.tools.cli.terminal;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.jline.utils.AttributedCharSequence;
import org.jline.utils.AttributedString;
import org.jline.utils.AttributedStringBuilder;
import org.prepago.meter.console.Times;

/** The box around a live panel. It is plain ASCII, and fits 80 columns. */
public final class Frame {
    private static final int INNER_WIDTH = 74;

    private Frame() {}

    public static List<AttributedString> around(
            String left, String right, List<? extends AttributedCharSequence> rows) {
        List<AttributedString> lines = new ArrayList<>();
        String rule = "-".repeat(Math.max(INNER_WIDTH - 4 - left.length() - right.length(), 1));
        lines.add(new AttributedString("+- " + left + " " + rule + " " + right + " -+"));
        for (AttributedCharSequence row : rows) {
            lines.add(new AttributedStringBuilder()
                    .append("| ")
                    .append(row.columnSubSequence(0, INNER_WIDTH))
                    .append(" ".repeat(Math.max(INNER_WIDTH - row.length(), 0)))
                    .append(" |")
                    .toAttributedString());
        }
        lines.add(new AttributedString("+" + "-".repeat(INNER_WIDTH + 2) + "+"));
        return lines;
    }

    /** Such as {@code paused} or {@code 1h/s}. */
    public static String pace(long speed) {
        if (speed <= 1) {
            return speed == 0 ? "paused" : "real time";
        }
        return speed == Times.FLAT_OUT ? "flat out" : Times.show(Duration.ofSeconds(speed)) + "/s";
    }
}
