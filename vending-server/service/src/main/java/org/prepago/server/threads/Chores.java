package org.prepago.server.threads;

import java.time.Duration;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Work that repeats in the background. A chore that fails is tried again, and logged once until it recovers. */
public final class Chores implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Chores.class);

    private final ScheduledExecutorService threads = Executors.newScheduledThreadPool(4, Threads.named("chores"));

    public void every(Duration pause, String name, Runnable chore) {
        AtomicBoolean failing = new AtomicBoolean();
        Runnable guarded = () -> {
            try {
                chore.run();
                if (failing.getAndSet(false)) LOG.warn("{} works again", name);
            } catch (RuntimeException e) {
                if (!failing.getAndSet(true)) LOG.error("{} failed, and will be tried again: {}", name, e.toString());
            }
        };
        threads.scheduleWithFixedDelay(guarded, 0, pause.toMillis(), TimeUnit.MILLISECONDS);
    }

    @Override
    public void close() {
        Threads.finish(threads);
    }
}
