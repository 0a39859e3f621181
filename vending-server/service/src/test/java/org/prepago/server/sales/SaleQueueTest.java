package org.prepago.server.sales;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.prepago.server.store.Database.await;

import java.math.BigDecimal;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.prepago.server.api.DrivenServer;
import org.prepago.server.api.Engine;
import org.prepago.server.api.TestServer;
import org.prepago.server.store.Database;
import org.prepago.server.store.StoreException;
import org.prepago.server.store.Transaction;

/** Under ec/residential, a month's first 100 kWh cost 14.08. */
class SaleQueueTest {
    private final DrivenServer server = DrivenServer.shared(Engine.SQLITE);
    private final Queue<Runnable> writes = new ArrayDeque<>();
    private final Queue<Runnable> reads = new ArrayDeque<>();
    private final SaleQueue queue = new SaleQueue(new InTurns(), server.operations.sales);
    private boolean refusesReads;

    @BeforeEach
    void keepTheWriterBusy() {
        CompletableFuture<Purchase> first = sell();
        runAll(writes);
        assertMade(first);
        CompletableFuture<Purchase> underWay = sell();
        assertTrue(reads.isEmpty() && !underWay.isDone());
    }

    @Test
    void aSaleDoesNotWaitForAReaderOnceTheWriterIsFree() {
        CompletableFuture<Purchase> sale = sell();
        assertEquals(1, reads.size());

        runAll(writes);
        assertMade(sale);

        runAll(reads);
        assertTrue(writes.isEmpty());
    }

    @Test
    void oneReadPricesAllThatArrivedBeforeItBegan() {
        CompletableFuture<Purchase> one = sell();
        CompletableFuture<Purchase> other = sell();

        reads.remove().run();
        assertTrue(reads.isEmpty());

        runAll(writes);
        assertMade(one);
        assertMade(other);
    }

    @Test
    void aSaleThatIsPricedInTimeJoinsTheBatchThatIsWaitingForTheWriter() {
        CompletableFuture<Purchase> sale = sell();
        reads.remove().run();

        writes.remove().run();

        assertMade(sale);
    }

    @Test
    void aSecondBatchBeginsOnceSixteenArePricedAndSeesWhatTheFirstSold() {
        String meter = server.newMeter("ec/residential").number();
        runAll(writes);
        CompletableFuture<Purchase> first = sell(meter);
        CompletableFuture<Purchase> again = sell(meter);
        List<CompletableFuture<Purchase>> others =
                Stream.generate(this::sell).limit(15).toList();
        assertEquals(1, writes.size());

        runAll(reads);

        assertEquals(2, writes.size());
        runAll(writes);
        assertMade(first);
        others.forEach(SaleQueueTest::assertMade);
        assertTrue(again.isDone());
        assertEquals(
                Long.valueOf(200_000),
                await(server.operations.database.read(
                        tx -> tx.number("SELECT MAX(month_energy_wh) AS n FROM sales WHERE meter = ?", meter))));
    }

    @Test
    void aSaleIsMadeThoughTheReadersRefuseWork() {
        refusesReads = true;
        CompletableFuture<Purchase> sale = sell();

        runAll(writes);

        assertMade(sale);
    }

    private CompletableFuture<Purchase> sell() {
        return sell(server.newMeter("ec/residential").number());
    }

    private CompletableFuture<Purchase> sell(String meter) {
        return queue.sell(new SaleOrder(
                server.admin,
                TestServer.newId(),
                new PurchaseRequest(
                        meter, PurchaseRequest.Unit.KWH, BigDecimal.valueOf(100), Optional.empty(), false)));
    }

    private static void runAll(Queue<Runnable> work) {
        while (!work.isEmpty()) work.remove().run();
    }

    private static void assertMade(CompletableFuture<Purchase> sale) {
        assertTrue(sale.isDone(), "the sale is still waiting");
        assertEquals("14.08", await(sale).figures().charged().toPlainString());
    }

    /** The server's database, on which work begins only when the test says so. */
    private final class InTurns implements Database {
        @Override
        public <T> CompletableFuture<T> write(Function<Transaction, T> work) {
            return CompletableFuture.supplyAsync(() -> server.write(work), writes::add);
        }

        @Override
        public <T> CompletableFuture<T> read(Function<Transaction, T> work) {
            if (refusesReads) return CompletableFuture.failedFuture(StoreException.unavailable("too busy", null));
            return CompletableFuture.supplyAsync(() -> await(server.operations.database.read(work)), reads::add);
        }

        @Override
        public void close() {}
    }
}
