package org.prepago.server.api.http;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.prepago.server.accounts.Language;
import org.prepago.server.sales.Purchase;
import org.prepago.server.sales.Purchases;
import org.prepago.server.sales.receipts.Format;
import org.prepago.server.sales.receipts.Receipts;
import org.prepago.server.store.Refusal;

/** Finding sales that were made, and printing their receipts. */
final class HistoryRoutes {
    private HistoryRoutes() {}

    static List<Route> of(Purchases purchases, Receipts receipts) {
        return List.of(
                Route.get(
                        "/v1/purchases",
                        Access.ANYONE,
                        request -> find(purchases, request).thenApply(SaleJson::reply)),
                Route.get(
                        "/v1/purchases/:id",
                        Access.ANYONE,
                        request -> purchases
                                .byId(request.caller(), request.path("id"))
                                .thenApply(SaleJson::reply)),
                Route.get(
                        "/v1/meters/:meter/purchases",
                        Access.ANYONE,
                        request -> purchases
                                .ofMeter(
                                        request.caller(), request.path("meter"), request.serialAfter(), request.limit())
                                .thenApply(page -> Reply.page("purchases", page, SaleJson::of))),
                Route.get(
                        "/v1/vendors/:vendor/purchases",
                        Access.ANYONE,
                        request -> purchases
                                .ofVendor(
                                        request.caller(),
                                        request.vendor(),
                                        request.from(),
                                        request.until(),
                                        request.query("after").filter(id -> !id.isEmpty()),
                                        request.limit())
                                .thenApply(page -> Reply.page(
                                        "purchases",
                                        page,
                                        purchase -> SaleJson.of(purchase)
                                                .put(
                                                        "terminal",
                                                        purchase.terminal().id())
                                                .put("key", purchase.key())))),
                Route.selfKeyed("/v1/purchases/:id/receipts", Access.COUNTER, request -> print(receipts, request)));
    }

    // All that is kept is that it was the original, so that a repeat shows no token of a sale that has been reversed
    // since.
    private static CompletableFuture<Reply> print(Receipts receipts, Request request) {
        Fields body = request.jsonOrEmpty().only("format", "language");
        Format format = body.text("format").map(Format::ofWord).orElse(Format.TEXT_58);
        Optional<Language> language = body.text("language").map(Language::ofWord);
        String id = request.path("id");
        return request.keyed()
                .once(
                        request,
                        "receipts",
                        () -> receipts.issue(request.caller(), id, format),
                        receipt -> Optional.of(new byte[0]).filter(mark -> !receipt.isCopy()),
                        original -> receipts.again(request.caller(), id, original.isEmpty()))
                .thenApplyAsync(receipt -> receipt.render(format, language))
                .thenApply(bytes -> Reply.file(format.contentType(), () -> bytes));
    }

    private static CompletableFuture<Purchase> find(Purchases purchases, Request request) {
        return request.query("key")
                .map(key -> purchases.byKey(request.caller(), request.query("terminal"), key))
                .or(() -> request.query("invoice").map(label -> purchases.byInvoice(request.caller(), label)))
                .orElseThrow(() -> Refusal.invalid(
                        "give the purchase's idempotency key as ?key=, or its invoice number as ?invoice="));
    }
}
