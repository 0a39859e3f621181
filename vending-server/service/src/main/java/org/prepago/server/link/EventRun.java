package org.prepago.server.link;

import java.util.List;
import org.prepago.server.store.Transaction;

/** The events, readings and load profile that a meter stored after one serial, up to another. */
public record EventRun(String meter, long after, long through) {
    public List<StoredEvent> read(Transaction tx) {
        return tx.list(
                "SELECT * FROM meter_events WHERE meter = ? AND serial > ? AND serial <= ? ORDER BY serial",
                StoredEvent::read,
                meter,
                after,
                through);
    }

    /** Gives the number that there were. */
    public int erase(Transaction tx) {
        return tx.update(
                "DELETE FROM meter_events WHERE meter = ? AND serial > ? AND serial <= ?", meter, after, through);
    }
}
