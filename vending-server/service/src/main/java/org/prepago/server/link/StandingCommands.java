package org.prepago.server.link;

import java.util.Optional;
import org.prepago.server.audit.AuditedTable;
import org.prepago.server.audit.Change;
import org.prepago.server.audit.RowId;
import org.prepago.server.store.Transaction;
import org.prepago.server.tokens.outbox.Deliveries;
import org.prepago.server.tokens.outbox.Delivery;
import org.prepago.server.tokens.outbox.Outbox;
import org.prepago.server.tokens.outbox.OutboxMessage;

/** The commands that a meter goes on obeying, whoever its customer is. */
public final class StandingCommands {
    private StandingCommands() {}

    /** The caller holds the meter's lock. */
    public static void switchOnIfOff(Change change, Outbox outbox, String meter) {
        if (isSwitchedOff(change.tx(), meter)) send(change, outbox, meter, Instruction.Remote.supply(true));
    }

    /** Gives a command of the server's own. The caller holds the meter's lock. */
    public static void send(Change change, Outbox outbox, String meter, Instruction.Remote order) {
        RowId row = change.add(AuditedTable.COMMANDS
                .row()
                .set("meter", meter)
                .set("kind", order.kind())
                .set("arguments", order.arguments())
                .set("body", order.command().toByteArray())
                .setNull("reason", "idempotency_key"));
        outbox.add(change.tx(), meter, OutboxMessage.command(row, order.kind()));
    }

    /** By the last such command, even if the meter has not had it yet. With none, by the meter's report. */
    static boolean isSwitchedOff(Transaction tx, String meter) {
        long off = newest(tx, meter, false);
        long on = newest(tx, meter, true);
        if (off != on) return off > on;
        return MeterReport.of(tx, meter)
                .state()
                .flatMap(ReportedState::cutReason)
                .equals(Optional.of("remote"));
    }

    /** The figures of the last command or token that limited its power. */
    public static Optional<String> powerLimit(Transaction tx, String meter) {
        return tx.first(
                "SELECT arguments FROM commands WHERE meter = ?"
                        + " AND (kind = 'power-limit' OR arguments LIKE '%power_limit_watts=%') ORDER BY change_id DESC LIMIT 1",
                row -> row.text("arguments"), meter);
    }

    private static long newest(Transaction tx, String meter, boolean on) {
        return Deliveries.newest(tx, meter, Instruction.Remote.supply(on).kind(), 0, Long.MAX_VALUE)
                .map(Delivery::serial)
                .orElse(0L);
    }
}
