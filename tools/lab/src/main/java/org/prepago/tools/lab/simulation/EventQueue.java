package org.prepago.tools.lab.simulation;

import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.function.LongSupplier;

/** What happens next. Its time is in milliseconds, never jumps, and stands still while an event runs. */
final class EventQueue {
    private final PriorityQueue<Event> events =
            new PriorityQueue<>(Comparator.comparingLong(Event::at).thenComparingLong(Event::serial));
    private long now;
    private long serials;

    private record Event(long at, long serial, Runnable action) {}

    long now() {
        return now;
    }

    void after(long millis, Runnable action) {
        events.add(new Event(now + Math.max(millis, 0), serials++, action));
    }

    /** Repeats an action for ever, with a new wait each time. */
    void every(LongSupplier wait, Runnable action) {
        after(wait.getAsLong(), () -> {
            action.run();
            every(wait, action);
        });
    }

    void runFor(long millis) {
        long end = now + millis;
        while (!events.isEmpty() && events.element().at() <= end) {
            Event next = events.remove();
            now = next.at();
            next.action().run();
        }
        now = end;
    }
}
