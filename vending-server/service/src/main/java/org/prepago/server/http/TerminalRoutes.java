package org.prepago.server.http;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.List;
import org.prepago.pricing.money.Money;
import org.prepago.server.access.ApiKeys;
import org.prepago.server.access.Role;
import org.prepago.server.shifts.CashReport;
import org.prepago.server.shifts.Shifts;
import org.prepago.server.vendors.Terminal;
import org.prepago.server.vendors.Vendors;

/** Terminals, cashiers and shifts. */
final class TerminalRoutes {
    private TerminalRoutes() {}

    static List<Route> of(Vendors vendors, Shifts shifts, ApiKeys keys) {
        return List.of(
                Route.post("/v1/vendors/:vendor/terminals", Access.ADMIN, request -> {
                    Fields body = request.json().only("id", "confirm_later");
                    Terminal terminal = new Terminal(body.required("id", body::text), request.vendor());
                    Vendors.TerminalTerms terms = new Vendors.TerminalTerms(
                            terminal, body.flag("confirm_later").orElse(false));
                    return vendors.addTerminal(
                                    request.actor(), terms, change -> keys.issue(change, Role.TERMINAL, terminal.id()))
                            .thenApply(key -> Reply.created(() -> AccessRoutes.withKey(write(terms), key)));
                }),
                Route.get(
                        "/v1/vendors/:vendor/terminals",
                        Access.ANYONE,
                        request -> vendors.terminals(request.vendor())
                                .thenApply(found -> Reply.list("terminals", found, TerminalRoutes::write))),
                Route.patch("/v1/terminals/:terminal", Access.ADMIN, request -> {
                    Fields body = request.json().only("confirm_later");
                    return vendors.changeTerminal(
                                    request.actor(),
                                    request.path("terminal"),
                                    body.required("confirm_later", body::flag))
                            .thenApply(terms -> Reply.ok(() -> write(terms)));
                }),
                Route.post("/v1/vendors/:vendor/cashiers", Access.OPERATOR, request -> {
                    Fields body = request.json().only("id", "name");
                    String id = body.required("id", body::text);
                    return shifts.addCashier(
                                    request.actor(),
                                    request.vendor(),
                                    new Shifts.Cashier(id, body.words("name").orElse(id)))
                            .thenApply(cashier -> Reply.created(() -> write(cashier)));
                }),
                Route.get(
                        "/v1/vendors/:vendor/cashiers",
                        Access.ANYONE,
                        request -> shifts.cashiers(request.vendor())
                                .thenApply(found -> Reply.list("cashiers", found, TerminalRoutes::write))));
    }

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
                                .thenApply(page -> Reply.page("shifts", page, TerminalRoutes::write))));
    }

    private static ObjectNode write(Vendors.TerminalTerms terms) {
        return Reply.object()
                .put("id", terms.terminal().id())
                .put("vendor", terms.terminal().vendor())
                .put("confirm_later", terms.confirmsLater());
    }

    private static ObjectNode write(Shifts.Cashier cashier) {
        return Reply.object().put("id", cashier.id()).put("name", cashier.name());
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
