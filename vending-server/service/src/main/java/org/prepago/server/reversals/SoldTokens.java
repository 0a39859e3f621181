package org.prepago.server.reversals;

import java.util.List;
import java.util.stream.Stream;
import org.prepago.server.outbox.Deliveries;
import org.prepago.server.outbox.Delivery;
import org.prepago.server.sales.SaleRecord;
import org.prepago.server.store.Transaction;
import org.prepago.server.tokens.TokenStore;

/** Finds a sale's tokens in the outbox. */
final class SoldTokens {
    private final TokenStore store;

    SoldTokens(TokenStore store) {
        this.store = store;
    }

    /** For each token, the delivery that carries its credit now, which after a key change may be a replacement's. */
    List<Delivery> deliveries(Transaction tx, SaleRecord sale) {
        // The newest replacement may be only on a receipt, while an earlier one is in the outbox.
        return store.ofChange(tx, sale.id()).stream()
                .map(sold -> Stream.concat(store.replacements(tx, sold.id()).stream(), Stream.of(sold))
                        .flatMap(token -> Deliveries.find(tx, sale.meter(), token.id()).stream())
                        .findFirst()
                        .orElseThrow())
                .toList();
    }
}
