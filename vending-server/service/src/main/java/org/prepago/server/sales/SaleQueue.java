package org.prepago.server.sales;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import org.jspecify.annotations.Nullable;
import org.prepago.server.store.Advance;
import org.prepago.server.store.Batch;
import org.prepago.server.store.Database;
import org.prepago.server.store.StoreException;
import org.prepago.server.store.Transaction;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Gathers the sales that arrive while others are being written, so that they share a transaction. On SQLite a reader
 * prices them meanwhile. A sale that a batch does not make is tried again in a transaction of its own, which decides every
 * refusal and every repeat.
 */
final class SaleQueue {
    private static final Logger LOG = LoggerFactory.getLogger(SaleQueue.class);
    private static final int LARGEST_BATCH = 128;
    private static final int LEAST_TO_OVERLAP = 16;
    private static final int MOST_WAITING = 10_000;

    private final Database database;
    private final Sales sales;
    private final Deque<Waiting> unpriced = new ArrayDeque<>();
    private final Deque<Waiting> priced = new ArrayDeque<>();
    private boolean pricing;
    private int writing;
    // On SQLite, once the first batch has shown that it is that.
    private volatile boolean pricesInAdvance;

    private static final class Waiting {
        final SaleOrder order;
        final CompletableFuture<Purchase> result = new CompletableFuture<>();
        Optional<Advance<ReadySale>> advance = Optional.empty();

        Waiting(SaleOrder order) {
            this.order = order;
        }
    }

    SaleQueue(Database database, Sales sales) {
        this.database = database;
        this.sales = sales;
    }

    CompletableFuture<Purchase> sell(SaleOrder order) {
        Waiting sale = new Waiting(order);
        if (offer(sale)) advance();
        else sellAlone(sale);
        return sale.result;
    }

    synchronized int waiting() {
        return unpriced.size() + priced.size();
    }

    private synchronized boolean offer(Waiting sale) {
        return waiting() < MOST_WAITING && unpriced.add(sale);
    }

    private void advance() {
        List<Waiting> toWrite = nextToWrite();
        if (!toWrite.isEmpty()) {
            database.write(tx -> write(tx, toWrite)).whenComplete((made, failure) -> written(toWrite, made, failure));
        }
        if (beginPricing()) {
            List<Waiting> taken = new ArrayList<>();
            database.readAhead(tx -> price(tx, taken)).whenComplete((done, failure) -> priced(taken, failure != null));
        }
    }

    private synchronized List<Waiting> nextToWrite() {
        // A second batch begins while the first is on its way to the disk, if it is worth a commit of its own.
        boolean mayOverlap = writing == 1 && (pricesInAdvance ? priced : unpriced).size() >= LEAST_TO_OVERLAP;
        if (writing > 0 && !mayOverlap) return List.of();
        List<Waiting> batch = take(priced.isEmpty() ? unpriced : priced);
        if (!batch.isEmpty()) writing++;
        return batch;
    }

    private synchronized boolean beginPricing() {
        if (pricing || !pricesInAdvance) return false;
        pricing = !unpriced.isEmpty();
        return pricing;
    }

    private static List<Waiting> take(Deque<Waiting> from) {
        List<Waiting> batch = new ArrayList<>();
        while (!from.isEmpty() && batch.size() < LARGEST_BATCH) batch.add(from.remove());
        return batch;
    }

    private boolean price(Transaction tx, List<Waiting> batch) {
        // Only now, so that the writer can still take them while every reader is busy with a report.
        synchronized (this) {
            batch.addAll(take(unpriced));
        }
        List<Optional<Advance<ReadySale>>> advances = SaleBatch.priceInAdvance(
                tx, sales, batch.stream().map(sale -> sale.order).toList());
        for (int i = 0; i < batch.size(); i++) batch.get(i).advance = advances.get(i);
        return true;
    }

    private void priced(List<Waiting> batch, boolean failed) {
        synchronized (this) {
            // A read that fails leaves its sales to be priced by the write, even if it never began.
            priced.addAll(failed && batch.isEmpty() ? take(unpriced) : batch);
            pricing = false;
        }
        advance();
    }

    private List<Optional<Purchase>> write(Transaction tx, List<Waiting> batch) {
        pricesInAdvance = !tx.isPostgres();
        synchronized (this) {
            // Those that were priced while this waited for the writer.
            while (!priced.isEmpty() && batch.size() < LARGEST_BATCH) batch.add(priced.remove());
        }
        SaleBatch together = new SaleBatch(tx, sales);
        batch.forEach(sale -> together.add(sale.order, sale.advance));
        return together.sell();
    }

    private void written(List<Waiting> batch, List<Optional<Purchase>> made, @Nullable Throwable failure) {
        List<Waiting> alone = new ArrayList<>();
        if (failure == null) {
            for (int i = 0; i < batch.size(); i++) {
                Waiting sale = batch.get(i);
                made.get(i).ifPresentOrElse(sale.result::complete, () -> alone.add(sale));
            }
        } else if (StoreException.isOutage(failure)) {
            batch.forEach(sale -> sale.result.completeExceptionally(failure));
        } else {
            if (!((failure instanceof CompletionException ? failure.getCause() : failure) instanceof Batch.Busy))
                LOG.warn("A batch of sales failed, so each is tried alone", failure);
            alone.addAll(batch);
        }
        synchronized (this) {
            writing--;
            // Batch by batch, each would have to wait for its own time-out.
            if (failure != null && StoreException.isOutage(failure)) {
                alone.addAll(unpriced);
                unpriced.clear();
            }
        }
        alone.forEach(this::sellAlone);
        advance();
    }

    private void sellAlone(Waiting sale) {
        database.write(tx -> sales.sellAlone(tx, sale.order)).whenComplete((purchase, failure) -> {
            if (failure == null) sale.result.complete(purchase);
            else sale.result.completeExceptionally(failure);
        });
    }
}
