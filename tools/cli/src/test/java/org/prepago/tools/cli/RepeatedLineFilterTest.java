package org.prepago.tools.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.read.ListAppender;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class RepeatedLineFilterTest {
    private final Queue<Runnable> periodEnds = new ArrayDeque<>();
    private final List<String> summaries = new ArrayList<>();
    private final ListAppender<ILoggingEvent> written = new ListAppender<>();
    private final Logger log = new LoggerContext().getLogger("link");

    @BeforeEach
    void attach() {
        written.addFilter(new RepeatedLineFilter(periodEnds::add, summaries::add));
        written.start();
        log.addAppender(written);
    }

    @Test
    void aWarningIsWrittenTenTimesAPeriodAndTheRestAreCounted() {
        for (int period = 1; period <= 2; period++) {
            for (int meter = 1; meter <= 78_000; meter++) log.warn("Dropped a packet from meter {}", meter);
            log.warn("Lost the broker");
            periodEnds.remove().run();

            assertEquals(11 * period, written.list.size());
            assertEquals(period, summaries.size());
        }
        assertEquals("Left out 77990 more lines like: Dropped a packet from meter 11", summaries.get(1));
    }

    @Test
    void oneBugDoesNotHideAnotherAndNoRequestLineIsLeftOut() {
        for (int i = 0; i < 50; i++) log.error("A request failed", new IllegalStateException());
        log.error("A request failed", new IllegalStateException());
        for (int i = 0; i < 50; i++) log.info("Answered");

        assertEquals(10 + 1 + 50, written.list.size());
    }

    @Test
    void linesWithTheirValuesInTheTextAreLimitedToo() {
        for (int i = 0; i < 5000; i++) log.warn("Message " + i + " was dropped");

        assertEquals(200 + 10, written.list.size());
    }
}
