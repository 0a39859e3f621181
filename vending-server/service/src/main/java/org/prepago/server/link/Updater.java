package org.prepago.server.link;

import java.util.Optional;
import org.prepago.protocol.wire.Command;
import org.prepago.server.store.Transaction;
import org.prepago.server.tokens.outbox.Delivery;

/** What the link asks of whatever updates meters' firmware. */
public interface Updater {
    /** The command for a message, if it belongs to an update and is not the one that was stored. */
    Optional<Command> commandFor(Transaction tx, Delivery delivery);

    /** The caller holds the meter's lock. */
    void onBlockAnswer(Transaction tx, String meter, String result);

    /**
     * For a report that is as new as the meter's events, and has been reconciled. The caller holds the meter's lock.
     *
     * @return whether an update was under way, and so needs the next report too
     */
    boolean onReport(Transaction tx, String meter, MeterReport report);
}
