package org.prepago.server.http;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import org.prepago.pricing.tariff.Line;
import org.prepago.server.refusal.Refusal;
import org.prepago.server.sales.Purchase;
import org.prepago.server.sales.PurchaseRequest;
import org.prepago.server.sales.Quote;
import org.prepago.server.sales.Sales;
import org.prepago.server.tokens.StoredToken;

/** Quotes, purchases and their history. */
public final class SaleRoutes {
    private SaleRoutes() {}

    public static List<Route> of(Sales sales) {
        return List.of(
                Route.post(
                        "/v1/quotes",
                        request -> sales.quote(read(request.json()))
                                .thenApply(quote -> Reply.ok(() -> write(Reply.object(), quote)))),
                Route.post("/v1/purchases", request -> {
                    PurchaseRequest order = read(request.json());
                    String key = request.idempotencyKey()
                            .orElseThrow(() -> Refusal.invalid(
                                    "a purchase needs an Idempotency-Key header, so that it is safe to repeat"));
                    return sales.sell(request.caller(), key, order)
                            .thenApply(purchase -> Reply.created(() -> write(purchase)));
                }),
                Route.get("/v1/purchases", request -> {
                    String key = request.query("key")
                            .orElseThrow(() -> Refusal.invalid("give the purchase's idempotency key as ?key="));
                    return sales.byKey(request.caller(), key).thenApply(purchase -> Reply.ok(() -> write(purchase)));
                }),
                Route.get(
                        "/v1/purchases/:id",
                        request ->
                                sales.byId(request.path("id")).thenApply(purchase -> Reply.ok(() -> write(purchase)))),
                Route.get(
                        "/v1/meters/:meter/purchases",
                        request -> sales.history(request.path("meter"), request.serialAfter(), request.limit())
                                .thenApply(page -> Reply.page("purchases", page, SaleRoutes::write))));
    }

    private static PurchaseRequest read(Fields body) {
        body.only("meter", "tender", "kwh", "max_charge", "confirm");
        if (body.text("confirm").filter(when -> !when.equals("now")).isPresent()) {
            throw body.invalid("confirm", "can only be \"now\": this server makes every sale final at once");
        }
        String meter = body.required("meter", body::textOrNumber);
        Optional<BigDecimal> tender = body.positive("tender");
        Optional<BigDecimal> kwh = body.positive("kwh");
        if (tender.isPresent() == kwh.isPresent()) throw Refusal.invalid("give exactly one of tender and kwh");
        return new PurchaseRequest(
                meter,
                tender.isPresent() ? PurchaseRequest.Unit.TENDER : PurchaseRequest.Unit.KWH,
                tender.or(() -> kwh).orElseThrow(),
                body.notNegative("max_charge"));
    }

    private static ObjectNode write(Purchase purchase) {
        ObjectNode json = Reply.object()
                .put("id", purchase.id())
                .put("invoice", purchase.invoice())
                .put("status", "confirmed");
        return writeTokens(write(json, purchase.figures()), purchase.tokens());
    }

    static ObjectNode writeItems(ObjectNode json, List<Line> lines) {
        ArrayNode items = json.putArray("items");
        lines.forEach(line -> items.addObject()
                .put("name", line.item())
                .put("amount", line.amount().toPlainString()));
        return json;
    }

    static ObjectNode writeTokens(ObjectNode json, List<StoredToken> tokens) {
        ArrayNode digits = json.putArray("tokens");
        ArrayNode kinds = json.putArray("token_kinds");
        for (StoredToken token : tokens) {
            digits.add(token.token().reveal());
            kinds.add(token.kind());
        }
        return json;
    }

    private static ObjectNode write(ObjectNode json, Quote quote) {
        json.put("at", Times.format(quote.at()))
                .put("meter", quote.meter())
                .put("month", quote.month().toString())
                .put("kwh", quote.energy().toPlainString())
                .put("month_kwh", quote.monthEnergy().toPlainString())
                .put("fixed", quote.fixed().toPlainString())
                .put("charged", quote.charged().toPlainString())
                .put("change", quote.change().toPlainString())
                .put("currency", quote.charged().currency().getCurrencyCode());
        writeItems(json, quote.lines());
        quote.edge()
                .ifPresent(edge -> json.putObject("edge")
                        .put("message", edge.message())
                        .put("next_step", edge.nextStep().toPlainString()));
        quote.warning().ifPresent(warning -> json.put("warning", warning));
        return json;
    }
}
