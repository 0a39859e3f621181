package org.prepago.server.api.http;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.prepago.pricing.money.Money;
import org.prepago.server.sales.LookUp;
import org.prepago.server.sales.PurchaseRequest;
import org.prepago.server.sales.Reversals;
import org.prepago.server.sales.SaleStatus;
import org.prepago.server.sales.Sales;
import org.prepago.server.store.Refusal;

/** The point-of-sale exchange: look-up, quote, purchase, confirmation and reversal. */
final class SaleRoutes {
    private SaleRoutes() {}

    static List<Route> of(Sales sales, Reversals reversals) {
        return List.of(
                Route.get(
                        "/v1/meters/:meter/look-up",
                        Access.COUNTER,
                        request -> sales.lookUp(request.caller(), request.path("meter"))
                                .thenApply(found -> Reply.ok(() -> write(found)))),
                Route.enquiry(
                        "/v1/quotes",
                        Access.COUNTER,
                        request -> sales.quote(request.caller(), read(request.json()))
                                .thenApply(quote -> Reply.ok(() -> SaleJson.of(quote)))),
                Route.selfKeyed("/v1/purchases", Access.SELLER, request -> {
                    PurchaseRequest order = read(request.json());
                    return sales.sell(request.caller(), request.requiredKey(), order)
                            .thenApply(purchase -> Reply.created(() -> SaleJson.of(purchase)));
                }),
                Route.repeatable(
                        "/v1/purchases/:id/confirmation",
                        Access.COUNTER,
                        request -> "confirmations",
                        request -> reversals
                                .confirm(request.caller(), request.path("id"))
                                .thenApply(SaleJson::reply)),
                Route.repeatable(
                        "/v1/purchases/:id/reversal",
                        Access.COUNTER,
                        request -> "reversals",
                        request -> reversals
                                .reverse(
                                        request.caller(),
                                        request.path("id"),
                                        request.jsonOrEmpty().only("reason").words("reason"))
                                .thenApply(SaleJson::reply)),
                Route.repeatable(
                        "/v1/reversals",
                        Access.SELLER,
                        request -> "reversals",
                        request -> reverseByKey(reversals, request)));
    }

    private static CompletableFuture<Reply> reverseByKey(Reversals reversals, Request request) {
        Fields body = request.json().only("key", "reason");
        String key = body.required("key", body::text);
        return reversals
                .reverseByKey(request.caller(), key, body.words("reason"))
                .thenApply(purchase -> Reply.ok(() -> {
                    ObjectNode json = Reply.object().put("key", key).put("status", SaleStatus.REVERSED.word());
                    return json.set("purchase", purchase.map(SaleJson::of).orElse(null));
                }));
    }

    private static PurchaseRequest read(Fields body) {
        body.only("meter", "tender", "kwh", "max_charge", "confirm");
        String confirm = body.text("confirm").orElse("now");
        if (!confirm.equals("now") && !confirm.equals("later"))
            throw body.invalid("confirm", "must be \"now\" or \"later\"");
        String meter = body.required("meter", body::textOrNumber);
        Optional<BigDecimal> tender = body.positive("tender");
        Optional<BigDecimal> kwh = body.positive("kwh");
        if (tender.isPresent() == kwh.isPresent()) throw Refusal.invalid("give exactly one of tender and kwh");
        return new PurchaseRequest(
                meter,
                tender.isPresent() ? PurchaseRequest.Unit.TENDER : PurchaseRequest.Unit.KWH,
                tender.or(() -> kwh).orElseThrow(),
                body.notNegative("max_charge"),
                confirm.equals("later"));
    }

    private static ObjectNode write(LookUp found) {
        ObjectNode json = Reply.object()
                .put("meter", found.meter().number())
                .put("tariff", found.meter().account().tariff())
                .put("name", found.name().orElse(null))
                .put(
                        "currency",
                        found.least()
                                .map(least -> least.currency().getCurrencyCode())
                                .orElse(null))
                .put("least_tender", found.least().map(Money::toPlainString).orElse(null))
                .put(
                        "greatest_tender",
                        found.greatest().map(Money::toPlainString).orElse(null));
        return json.set(
                "block",
                found.block()
                        .map(block ->
                                Reply.object().put("code", block.code().word()).put("detail", block.getMessage()))
                        .orElse(null));
    }
}
