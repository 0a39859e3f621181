package org.prepago.server.api.http;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import org.prepago.pricing.recharge.MonthEnd;
import org.prepago.server.sales.Statement;
import org.prepago.server.sales.Statements;

/** Month-end statements. */
final class StatementRoutes {
    private StatementRoutes() {}

    static List<Route> of(Statements statements) {
        return List.of(Route.get(
                "/v1/meters/:meter/statements/:month",
                Access.STAFF,
                request -> statements
                        .get(request.path("meter"), Times.month("month", request.path("month")))
                        .thenApply(statement -> Reply.ok(() -> write(statement)))));
    }

    private static ObjectNode write(Statement statement) {
        MonthEnd figures = statement.figures();
        ObjectNode json = Reply.object()
                .put("month", statement.month().toString())
                .put("kwh_bought", statement.bought().toPlainString())
                .put("kwh_used", figures.used().toPlainString())
                .put("measured", statement.measured())
                .put("paid", statement.paid().toPlainString())
                .put("postpaid", figures.postpaid().total().toPlainString())
                .put("difference", figures.difference().toPlainString())
                .put("unused_value", figures.unusedValue().toPlainString())
                .put("credit", figures.credit().toPlainString())
                .put("posted", statement.posted())
                .put("currency", statement.paid().currency().getCurrencyCode());
        return SaleJson.withItems(json, figures.postpaid().lines());
    }
}
