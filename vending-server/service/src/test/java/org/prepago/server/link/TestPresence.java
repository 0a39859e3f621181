package org.prepago.server.link;

import java.time.Instant;
import org.prepago.protocol.wire.Status;
import org.prepago.server.store.Transaction;

/** Makes a meter count as connected, for a test that needs no more of its link. */
public final class TestPresence {
    private TestPresence() {}

    public static void heard(Transaction tx, String meter, Instant realNow) {
        MeterReport report = MeterReport.lock(tx, meter);
        report.presence = Presence.after(Status.getDefaultInstance(), realNow);
        report.save(tx);
    }
}
