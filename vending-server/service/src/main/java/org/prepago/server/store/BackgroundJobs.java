package org.prepago.server.store;

import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Work that repeats in the background. A chore that fails in any way is run again, and each new failure is logged once. */
public final class BackgroundJobs implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(BackgroundJobs.class);
    private static final String OUTAGE = "outage";

    private final ScheduledThreadPoolExecutor threads = new ScheduledThreadPoolExecutor(0, Threads.named("chores"));
    private final Map<String, String> failures = new ConcurrentSkipListMap<>();

    public synchronized void every(Duration pause, String name, Runnable chore) {
        // A thread for each, so that one which is stuck holds up no other.
        threads.setCorePoolSize(threads.getCorePoolSize() + 1);
        threads.scheduleWithFixedDelay(() -> run(name, chore), 0, pause.toMillis(), TimeUnit.MILLISECONDS);
    }

    /** The names of those whose last run failed. */
    public List<String> failing() {
        return List.copyOf(failures.keySet());
    }

    private void run(String name, Runnable chore) {
        try {
            chore.run();
            if (failures.remove(name) != null) LOG.warn("{} works again", name);
        } catch (Throwable failure) {
            // Errors too, or the executor would end the schedule without a word. Only a bug needs its stack trace.
            boolean outage = StoreException.isOutage(failure) || failure instanceof UncheckedIOException;
            String kind = outage ? OUTAGE : failure.getClass().getName();
            if (kind.equals(failures.put(name, kind))) return;
            LOG.atError()
                    .setCause(outage ? null : failure)
                    .log("{} failed, and will be tried again: {}", name, failure.toString());
        }
    }

    @Override
    public void close() {
        Threads.finish(threads);
    }
}
