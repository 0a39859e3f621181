package org.prepago.server.api.http;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.List;
import org.prepago.pricing.money.Money;
import org.prepago.server.sales.CashReport;
import org.prepago.server.sales.Shifts;

/** Cashiers' shifts. */
final class ShiftRoutes {
    private ShiftRoutes() {}

    static List<Route> of(Shifts shifts) {
        return List.of(
                Route.post("/v1/shifts", Access.SELLER, request -> {
                    Fields body = request.json().only("cashier", "opening_cash");
                    return shifts.start(
                                    request.caller(),
                                    body.required("cashier", body::text),
                                    body.notNegative("opening_cash").orElse(BigDecimal.ZERO))
                            .thenApply(report -> Reply.created(() -> write(report)));
                }),
                Route.get(
                        "/v1/shifts/:id",
                        Access.ANYONE,
                        request -> shifts.get(request.caller(), request.path("id"))
                                .thenApply(report -> Reply.ok(() -> write(report)))),
                Route.post("/v1/shifts/:id/closing", Access.COUNTER, request -> {
                    Fields body = request.json().only("counted_cash");
                    return shifts.close(
                                    request.caller(),
                                    request.path("id"),
                                    body.required("counted_cash", body::notNegative))
                            .thenApply(report -> Reply.ok(() -> write(report)));
                }),
                Route.get(
                        "/v1/terminals/:terminal/shifts",
                        Access.ANYONE,
                        request -> shifts.list(
                                        request.caller(),
                                        request.path("terminal"),
                                        request.serialAfter(),
                                        request.limit())
                                .thenApply(page -> Reply.page("shifts", page, ShiftRoutes::write))));
    }

    private static ObjectNode write(CashReport report) {
        return Reply.object()
                .put("id", report.id())
                .put("terminal", report.terminal().id())
                .put("cashier", report.cashier())
                .put("opened_at", report.openedAt().toString())
                .put("closed_at", report.closedAt().map(Instant::toString).orElse(null))
                .put("currency", report.charged().currency().getCurrencyCode())
                .put("opening_cash", report.openingCash().toPlainString())
                .put("sales", report.sales())
                .put("charged", report.charged().toPlainString())
                .put("reversals", report.reversals())
                .put("refunded", report.refunded().toPlainString())
                .put("commission", report.commission().toPlainString())
                .put("expected_cash", report.expectedCash().toPlainString())
                .put(
                        "counted_cash",
                        report.countedCash().map(Money::toPlainString).orElse(null))
                .put("difference", report.difference().map(Money::toPlainString).orElse(null));
    }
}
