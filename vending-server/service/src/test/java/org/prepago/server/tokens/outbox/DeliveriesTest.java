package org.prepago.server.tokens.outbox;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.google.common.reflect.Reflection;
import java.lang.reflect.InvocationHandler;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.prepago.server.api.DrivenServer;
import org.prepago.server.api.Engine;
import org.prepago.server.audit.RowId;
import org.prepago.server.store.Transaction;

/** SQLite has no statistics here, and a small change of wording makes it read all of a meter's messages. */
class DeliveriesTest {
    @Test
    void heldAndRevokedCreditIsFoundThroughAnIndex() {
        assertEquals(List.of("outbox_held_or_refused"), indexesUsed(tx -> Deliveries.anyHeld(tx, "meter")));
        assertEquals(List.of("outbox_revoked"), indexesUsed(tx -> Deliveries.takenAfterReversal(tx, "meter") > 0));
        assertEquals(
                List.of("outbox_held_or_refused", "outbox_revoked"),
                indexesUsed(tx -> Deliveries.isHeldOrRevoked(tx, "meter", new RowId("change", 1))));
    }

    /** For a query that uses no index, it gives the whole plan. */
    private static List<String> indexesUsed(Function<Transaction, Boolean> read) {
        List<String> plans = new ArrayList<>();
        DrivenServer.shared(Engine.SQLITE)
                .write(tx -> read.apply(Reflection.newProxy(Transaction.class, (proxy, method, arguments) -> {
                    if (method.isDefault()) return InvocationHandler.invokeDefault(proxy, method, arguments);
                    plans.addAll(tx.list(
                            "EXPLAIN QUERY PLAN " + arguments[0], row -> row.text("detail"), (Object[]) arguments[2]));
                    return method.invoke(tx, arguments);
                })));
        return plans.stream()
                .map(plan -> plan.replaceAll("SEARCH .* INDEX (\\w+) .*", "$1"))
                .toList();
    }
}
