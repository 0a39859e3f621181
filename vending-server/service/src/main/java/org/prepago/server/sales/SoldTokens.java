package org.prepago.server.sales;

import java.util.List;
import org.prepago.server.accounts.MeterMoves;
import org.prepago.server.store.Transaction;
import org.prepago.server.tokens.TokenStore;
import org.prepago.server.tokens.outbox.Delivery;

/** Finds a sale's tokens in the outbox. */
final class SoldTokens {
    private final TokenStore store;

    SoldTokens(TokenStore store) {
        this.store = store;
    }

    /** For each token, the delivery that carries its credit now, which after a key change may be a replacement's. */
    List<Delivery> deliveries(Transaction tx, SaleRecord sale) {
        return store.ofChange(tx, sale.id()).stream()
                .flatMap(sold -> store.newestParts(tx, sold.id()).stream())
                .map(part -> store.carrier(tx, sale.meter(), part.id()))
                .distinct()
                .toList();
    }

    /** Whether its meter has been replaced, removed or cleared since the sale. */
    boolean wereCleared(Transaction tx, SaleRecord sale) {
        long cleared = MeterMoves.clearedThrough(tx, sale.meter());
        return deliveries(tx, sale).stream().anyMatch(delivery -> delivery.serial() <= cleared);
    }
}
