package org.prepago.server.sales;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.prepago.server.api.Answer;
import org.prepago.server.api.Engine;
import org.prepago.server.api.TestServer;

/** What a closing reports must be the shift's last word, whatever was under way. */
class ShiftsTest {
    private final TestServer server = TestServer.shared(Engine.POSTGRESQL);
    private final String vendor = server.newVendor("50.00", "");
    private final TestServer till = server.newTerminal(vendor, true);
    private final String meter = server.newMeter("ec/residential");

    @Test
    void aRefundOfAnotherTerminalsSaleCountsInTheClosing() throws SQLException {
        Answer sale = server.newTerminal(vendor, true)
                .buy(meter, "'tender':10,'confirm':'later'")
                .is(201);

        Answer closing = closeDuring(() ->
                till.post("/v1/purchases/" + sale.text("id") + "/reversal", "").is(200));

        assertEquals("1 " + sale.text("charged"), closing.texts("reversals refunded"));
        assertEquals(closing, server.get("/v1/shifts/" + closing.text("id")));
    }

    @Test
    void aSaleCountsInTheClosing() throws SQLException {
        Answer closing = closeDuring(() -> till.buy(meter, "'tender':10").is(201));

        assertEquals("1", closing.text("sales"));
        assertEquals(closing, server.get("/v1/shifts/" + closing.text("id")));
    }

    /** Holds the work up at the vendor's float, until the closing has either ended or begun to wait for it. */
    private Answer closeDuring(Supplier<Answer> work) throws SQLException {
        server.post("/v1/vendors/" + vendor + "/cashiers", "{'id':'ana'}").is(201);
        String shift = till.post("/v1/shifts", "{'cashier':'ana','opening_cash':20}")
                .is(201)
                .text("id");
        try (Connection holder = DriverManager.getConnection(server.database);
                Statement sql = holder.createStatement()) {
            holder.setAutoCommit(false);
            sql.execute("SELECT 1 FROM floats WHERE vendor_id = '" + vendor + "' FOR UPDATE");
            CompletableFuture<Answer> underWay = aside(work);
            TestServer.eventually(1, () -> heldUp(sql));
            CompletableFuture<Answer> closing =
                    aside(() -> till.post("/v1/shifts/" + shift + "/closing", "{'counted_cash':20}"));
            TestServer.eventually(true, () -> closing.isDone() || heldUp(sql) == 2);
            holder.rollback();
            underWay.join();
            return closing.join().is(200);
        }
    }

    private static CompletableFuture<Answer> aside(Supplier<Answer> request) {
        return CompletableFuture.supplyAsync(request, task -> new Thread(task).start());
    }

    private static int heldUp(Statement sql) {
        try (ResultSet count = sql.executeQuery("""
                WITH waiting AS (SELECT DISTINCT pid, pg_blocking_pids(pid) AS causes FROM pg_locks WHERE NOT granted)
                SELECT COUNT(*) FROM waiting WHERE causes
                  && (SELECT array_agg(pid) || pg_backend_pid() FROM waiting WHERE pg_backend_pid() = ANY(causes))""")) {
            count.next();
            return count.getInt(1);
        } catch (SQLException e) {
            throw new IllegalStateException(e);
        }
    }
}
