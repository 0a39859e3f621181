package org.prepago.meter.console;

import java.math.BigInteger;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.LongFunction;
import org.prepago.meter.firmware.Readout;
import org.prepago.meter.loads.Premises;

/** Draws the credit and the measured load over a span, in plain characters. Debt and export hang below the axis. */
final class Chart implements Timeline.Visitor {
    private static final int COLUMNS = 60;
    private static final int ROWS = 5;
    private static final int MARGIN = 16;

    private final long from;
    private final long span;
    private final long[] credit;
    private final long[] energy;

    Chart(long from, long to) {
        this.from = from;
        span = to - from;
        credit = new long[(int) ((span + grid() - 1) / grid())];
        energy = new long[credit.length];
    }

    /** The milliseconds of one column. */
    long grid() {
        return (span + COLUMNS - 1) / COLUMNS;
    }

    @Override
    public void visit(Readout before, Readout after, Premises premises) {
        int column = (int) Math.min((before.time().toEpochMilli() - from) / grid(), credit.length - 1L);
        credit[column] = after.accounts().balance();
        if (after.time().isAfter(before.time())) {
            energy[column] += after.consumed() - before.consumed() - (after.exported() - before.exported());
        }
    }

    List<String> lines(Readout now) {
        long[] watts = new long[energy.length];
        Arrays.setAll(watts, column -> energy[column] / Math.min(grid(), span - column * grid()));
        List<String> lines = new ArrayList<>();
        draw(lines, "credit", credit, now.settings()::shown);
        draw(lines, "load", watts, value -> value + " W");
        String first = Times.brief(Instant.ofEpochMilli(from), now.zone());
        String last = Times.brief(now.time(), now.zone());
        lines.add(" ".repeat(MARGIN + 2) + first + " ".repeat(Math.max(credit.length - 2 * first.length(), 1)) + last);
        return lines;
    }

    private static void draw(List<String> lines, String title, long[] values, LongFunction<String> label) {
        long most = Math.max(Arrays.stream(values).max().orElse(0), 0);
        long least = Math.min(Arrays.stream(values).min().orElse(0), 0);
        long scale = Math.max(Math.max(most, -least), 1);
        int top = Math.max(height(most, scale), 1);
        int bottom = height(-least, scale);
        lines.add(title);
        for (int row = top; row >= -bottom; row--) {
            StringBuilder line = new StringBuilder();
            for (long value : values) {
                boolean reaches =
                        height(Math.abs(value), scale) >= Math.abs(row) && Long.signum(value) == Integer.signum(row);
                line.append(row == 0 ? '-' : mark(reaches));
            }
            String edge = row == top ? label.apply(most) : "";
            edge = row == -bottom ? label.apply(least) : edge;
            lines.add(String.format(Locale.ROOT, "%" + MARGIN + "s %c%s", edge, row == 0 ? '+' : '|', line)
                    .stripTrailing());
        }
    }

    private static char mark(boolean filled) {
        return filled ? '#' : ' ';
    }

    /** Rounded up, so that anything at all shows. */
    private static int height(long value, long scale) {
        return BigInteger.valueOf(value)
                .multiply(BigInteger.valueOf(ROWS))
                .add(BigInteger.valueOf(scale - 1))
                .divide(BigInteger.valueOf(scale))
                .intValueExact();
    }
}
