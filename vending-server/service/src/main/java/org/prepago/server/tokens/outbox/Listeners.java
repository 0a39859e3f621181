package org.prepago.server.tokens.outbox;

import java.util.Map;
import org.prepago.server.store.BulkRows;
import org.prepago.server.store.Transaction;

/** The meters that have connected and have not said goodbye. Only these are worth waking the sender for. */
public final class Listeners {
    /** A subquery. It is word for word as in the index, or SQLite would not use that. */
    public static final String WITH_MESSAGES_WAITING =
            "SELECT meter FROM outbox_heads WHERE acknowledged < last_number AND listening > 0";

    private Listeners() {}

    static boolean has(Transaction tx, String meter) {
        return tx.steady("SELECT listening FROM outbox_heads WHERE meter = ?", row -> row.flag("listening"), meter)
                .get(0);
    }

    public static void set(Transaction tx, Map<String, Boolean> listening) {
        new BulkRows<>(listening.entrySet())
                .text("meter", Map.Entry::getKey)
                .number("listening", each -> each.getValue() ? 1L : 0L)
                .update(
                        tx,
                        "UPDATE outbox_heads SET listening = v.listening FROM {rows} WHERE outbox_heads.meter = v.meter");
    }

    /** Gives how many there were. */
    public static int clear(Transaction tx) {
        return tx.update("UPDATE outbox_heads SET listening = 0 WHERE listening > 0");
    }
}
