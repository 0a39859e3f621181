package org.prepago.server.api.http;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import org.prepago.pricing.load.Comparison;
import org.prepago.server.reports.LoadComparisons;

/** Tariffs ranked for a customer's load. */
final class ComparisonRoutes {
    private ComparisonRoutes() {}

    static List<Route> of(LoadComparisons comparisons) {
        return List.of(Route.enquiry(
                        "/v1/comparisons",
                        Access.STAFF,
                        request -> comparisons
                                .compare(request.body(), request::query)
                                .thenApply(ranking -> Reply.ok(() -> write(ranking))))
                .takingAFile());
    }

    private static ObjectNode write(LoadComparisons.Ranking ranking) {
        Comparison comparison = ranking.comparison();
        ObjectNode json = Reply.object();
        ArrayNode ranked = json.putArray("ranked");
        comparison
                .ranked()
                .forEach(priced -> ranked.addObject()
                        .put("tariff", priced.tariff().id())
                        .put("name", priced.tariff().name())
                        .put("currency", priced.tariff().currency().getCurrencyCode())
                        .put("total", priced.bills().total().toPlainString())
                        .put("above_best", comparison.aboveBest(priced).toPlainString())
                        .put("illustrative", priced.tariff().illustrative()));
        ArrayNode excluded = json.putArray("excluded");
        comparison
                .excluded()
                .forEach(out ->
                        excluded.addObject().put("tariff", out.tariff().id()).put("reason", out.reason()));
        json.put("read_as", ranking.load().summary());
        ranking.warnings().forEach(json.putArray("warnings")::add);
        return json;
    }
}
