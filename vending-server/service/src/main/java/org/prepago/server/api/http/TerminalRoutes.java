package org.prepago.server.api.http;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import org.prepago.server.access.ApiKeys;
import org.prepago.server.access.Role;
import org.prepago.server.books.Cashier;
import org.prepago.server.books.Terminal;
import org.prepago.server.books.Vendors;
import org.prepago.server.sales.Shifts;

/** A vendor's terminals and cashiers. */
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
                                    new Cashier(id, body.words("name").orElse(id)))
                            .thenApply(cashier -> Reply.created(() -> write(cashier)));
                }),
                Route.get(
                        "/v1/vendors/:vendor/cashiers",
                        Access.ANYONE,
                        request -> shifts.cashiers(request.vendor())
                                .thenApply(found -> Reply.list("cashiers", found, TerminalRoutes::write))));
    }

    private static ObjectNode write(Vendors.TerminalTerms terms) {
        return Reply.object()
                .put("id", terms.terminal().id())
                .put("vendor", terms.terminal().vendor())
                .put("confirm_later", terms.confirmsLater());
    }

    private static ObjectNode write(Cashier cashier) {
        return Reply.object().put("id", cashier.id()).put("name", cashier.name());
    }
}
