package org.prepago.server.api.routes;

import static org.prepago.server.api.http.Access.ANYONE;
import static org.prepago.server.api.http.Access.COUNTER;

import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.prepago.server.accounts.Language;
import org.prepago.server.api.http.Command;
import org.prepago.server.api.http.Field.MayBeEmpty;
import org.prepago.server.api.http.Reply;
import org.prepago.server.api.http.Request;
import org.prepago.server.api.http.Route;
import org.prepago.server.api.http.Route.Key;
import org.prepago.server.api.http.Route.Section;
import org.prepago.server.api.routes.SaleRoutes.PurchaseReply;
import org.prepago.server.installation.Operations;
import org.prepago.server.sales.receipts.Format;
import org.prepago.server.store.Page;
import org.prepago.server.store.Refusal;

/** Finding sales that were made, and printing their receipts. */
@Section("Selling")
record HistoryRoutes(Operations on) {
    @Route(
            value = "GET /v1/purchases",
            access = ANYONE,
            query = "key terminal invoice",
            summary = "Finds a sale by its invoice, or by a terminal's own reference.")
    @Command(value = "sales find", takes = """
            [--invoice NUMBER]: Such as 001-000000042.
            [--reference KEY] > key: The terminal's idempotency key for it.
            [--terminal ID]: Whose reference that is.
            """)
    CompletableFuture<PurchaseReply> find(Request request) {
        return request.query("key")
                .map(key -> on.purchases.byKey(request.caller(), request.query("terminal"), key))
                .or(() -> request.query("invoice").map(label -> on.purchases.byInvoice(request.caller(), label)))
                .orElseThrow(() -> Refusal.invalid(
                        "give the purchase's idempotency key as ?key=, or its invoice number as ?invoice="))
                .thenApply(PurchaseReply::of);
    }

    @Route(value = "GET /v1/purchases/{id}", access = ANYONE, summary = "Shows a sale, with its tokens.")
    @Command(value = "sales show", takes = "SALE > id: The sale's id, from 'sales find' or 'sales list'.")
    CompletableFuture<PurchaseReply> show(Request request) {
        return on.purchases.byId(request.caller(), request.path("id")).thenApply(PurchaseReply::of);
    }

    @Route(
            value = "GET /v1/meters/{meter}/purchases",
            access = ANYONE,
            summary = "Lists a meter's sales, newest first.")
    @Command(value = "sales list", columns = "id invoice at kwh charged status", takes = "METER: The meter's number.")
    CompletableFuture<Page<PurchaseReply>> ofMeter(Request request) {
        return on.purchases
                .ofMeter(request.caller(), request.path("meter"), request.serialAfter(), request.limit())
                .thenApply(page -> page.map(PurchaseReply::of));
    }

    @Route(
            value = "GET /v1/vendors/{vendor}/purchases",
            access = ANYONE,
            query = "from until",
            summary = "Lists a vendor's sales, oldest first.")
    @Command(value = "vendors sales", columns = "id invoice at terminal meter kwh charged status", takes = """
            VENDOR: The vendor's id.
            [--from TIME]: Such as 2026-03-02T00:00-05:00.
            [--until TIME]: The first moment to leave out.
            """)
    CompletableFuture<Page<PurchaseReply>> ofVendor(Request request) {
        Optional<String> after = request.query("after").filter(id -> !id.isEmpty());
        return on.purchases
                .ofVendor(request.caller(), request.vendor(), request.from(), request.until(), after, request.limit())
                .thenApply(page -> page.map(sale -> PurchaseReply.of(sale, true)));
    }

    @Route(
            value = "POST /v1/purchases/{id}/receipts",
            access = COUNTER,
            key = Key.BY_METHOD,
            downloads = {"text/plain", "application/octet-stream", "application/pdf"},
            summary = "Prints a sale's receipt. All but the first are marked as copies.")
    @Command(value = "sales receipt", takes = """
            SALE > id: The sale's id, from 'sales find' or 'sales list'.
            [--format FORMAT]: text-58, text-80, escpos-58, escpos-80 or pdf.
            [--language es|en]: Default: the customer's.
            """)
    CompletableFuture<Reply> print(Request request, ReceiptOrder body) {
        Format format = body.format().orElse(Format.TEXT_58);
        String id = request.path("id");
        // Only that it was the original is kept, so that a repeat shows no token of a sale that was reversed since.
        return request.keyed()
                .once(
                        request,
                        "receipts",
                        () -> on.receipts.issue(request.caller(), id, format),
                        receipt -> Optional.of(new byte[0]).filter(mark -> !receipt.isCopy()),
                        original -> on.receipts.again(request.caller(), id, original.isEmpty()))
                .thenApplyAsync(receipt -> receipt.render(format, body.language()))
                .thenApply(bytes -> Reply.file(format.contentType(), () -> bytes));
    }

    @MayBeEmpty
    record ReceiptOrder(Optional<Format> format, Optional<Language> language) {}
}
