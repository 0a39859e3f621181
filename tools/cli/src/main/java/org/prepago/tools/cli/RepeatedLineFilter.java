package org.prepago.tools.cli;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.classic.spi.IThrowableProxy;
import ch.qos.logback.core.filter.Filter;
import ch.qos.logback.core.spi.FilterReply;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.Executor;
import java.util.function.Consumer;

/** Lets a warning or an error through ten times a period, whatever its values, and then says how many it left out. */
final class RepeatedLineFilter extends Filter<ILoggingEvent> {
    static final String SUMMARY_LOGGER = RepeatedLineFilter.class.getName();
    private static final int MOST_ALIKE = 10;

    private static final int MOST_KINDS = 200;

    private final Executor atPeriodsEnd;
    private final Consumer<String> summary;
    private Map<String, Count> counts = new HashMap<>();

    private static final class Count {
        long lines;
        String firstLeftOut = "";
    }

    /**
     * @param atPeriodsEnd runs a task one period later
     * @param summary logs a line as {@link #SUMMARY_LOGGER}
     */
    RepeatedLineFilter(Executor atPeriodsEnd, Consumer<String> summary) {
        this.atPeriodsEnd = atPeriodsEnd;
        this.summary = summary;
    }

    @Override
    public FilterReply decide(ILoggingEvent event) {
        boolean limited = event.getLevel().isGreaterOrEqual(Level.WARN)
                && !event.getLoggerName().equals(SUMMARY_LOGGER);
        return limited && !admit(event) ? FilterReply.DENY : FilterReply.NEUTRAL;
    }

    private synchronized boolean admit(ILoggingEvent event) {
        if (counts.isEmpty()) atPeriodsEnd.execute(this::endPeriod);
        String kind = kindOf(event);
        // A logger that puts its values into the text would otherwise have a kind for each line.
        if (counts.size() >= MOST_KINDS && !counts.containsKey(kind)) kind = event.getLoggerName();
        Count count = counts.computeIfAbsent(kind, first -> new Count());
        if (++count.lines == MOST_ALIKE + 1) count.firstLeftOut = event.getFormattedMessage();
        return count.lines <= MOST_ALIKE;
    }

    // With where it was thrown, so that one bug's repeats never hide another bug.
    private static String kindOf(ILoggingEvent event) {
        IThrowableProxy thrown = event.getThrowableProxy();
        String origin = thrown == null ? "" : thrown.getClassName();
        if (thrown != null && thrown.getStackTraceElementProxyArray().length > 0)
            origin += thrown.getStackTraceElementProxyArray()[0];
        return event.getLoggerName() + event.getMessage() + origin;
    }

    private void endPeriod() {
        Map<String, Count> ended;
        synchronized (this) {
            ended = counts;
            counts = new HashMap<>();
        }
        ended.values().stream()
                .filter(count -> count.lines > MOST_ALIKE)
                .forEach(count -> summary.accept(
                        "Left out " + (count.lines - MOST_ALIKE) + " more lines like: " + count.firstLeftOut));
    }
}
