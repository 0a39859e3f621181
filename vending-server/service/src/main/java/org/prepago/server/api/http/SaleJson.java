package org.prepago.server.api.http;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import org.prepago.pricing.tariff.Line;
import org.prepago.server.sales.Purchase;
import org.prepago.server.sales.Quote;
import org.prepago.server.tokens.StoredToken;

/** Quotes and purchases, as the API writes them. */
final class SaleJson {
    private SaleJson() {}

    static Reply reply(Purchase purchase) {
        return Reply.ok(() -> of(purchase));
    }

    static ObjectNode of(Purchase purchase) {
        ObjectNode json = Reply.object()
                .put("id", purchase.id())
                .put("invoice", purchase.invoice())
                .put("status", purchase.status().word());
        purchase.creditNote().ifPresent(label -> json.put("credit_note", label));
        return withTokens(json.setAll(of(purchase.figures())), purchase.tokens());
    }

    static ObjectNode of(Quote quote) {
        ObjectNode json = Reply.object()
                .put("at", Times.format(quote.at()))
                .put("meter", quote.meter())
                .put("month", quote.month().toString())
                .put("kwh", quote.energy().toPlainString())
                .put("month_kwh", quote.monthEnergy().toPlainString())
                .put("fixed", quote.fixed().toPlainString())
                .put("charged", quote.charged().toPlainString())
                .put("change", quote.change().toPlainString())
                .put("currency", quote.charged().currency().getCurrencyCode());
        withItems(json, quote.lines());
        quote.edge()
                .ifPresent(edge -> json.putObject("edge")
                        .put("message", edge.message())
                        .put("next_step", edge.nextStep().toPlainString()));
        quote.warning().ifPresent(warning -> json.put("warning", warning));
        return json;
    }

    static ObjectNode withItems(ObjectNode json, List<Line> lines) {
        ArrayNode items = json.putArray("items");
        lines.forEach(line -> items.addObject()
                .put("name", line.item())
                .put("amount", line.amount().toPlainString()));
        return json;
    }

    static ObjectNode withTokens(ObjectNode json, List<StoredToken> tokens) {
        ArrayNode digits = json.putArray("tokens");
        ArrayNode kinds = json.putArray("token_kinds");
        for (StoredToken token : tokens) {
            digits.add(token.token().reveal());
            kinds.add(token.kind());
        }
        return json;
    }
}
