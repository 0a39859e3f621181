package org.prepago.server.audit;

import java.time.Instant;
import java.time.InstantSource;
import java.time.temporal.ChronoUnit;
import org.prepago.server.store.Transaction;

/** The time by which the server bills and numbers tokens, in whole seconds. */
public interface BillingClock {
    Instant now(Transaction tx);

    static BillingClock following(InstantSource realTime) {
        return tx -> realTime.instant().truncatedTo(ChronoUnit.SECONDS);
    }
}
