package org.prepago.server.api.routes;

import static org.prepago.server.api.http.Access.ADMIN;
import static org.prepago.server.api.http.Access.ANYONE;
import static org.prepago.server.api.http.Access.OPERATOR;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.prepago.server.access.Role;
import org.prepago.server.api.http.Command;
import org.prepago.server.api.http.Field.Words;
import org.prepago.server.api.http.Request;
import org.prepago.server.api.http.Route;
import org.prepago.server.api.http.Route.Section;
import org.prepago.server.api.routes.AccessRoutes.IssuedKeyReply;
import org.prepago.server.books.Cashier;
import org.prepago.server.books.Terminal;
import org.prepago.server.books.Vendors;
import org.prepago.server.installation.Operations;

/** A vendor's terminals and cashiers. */
@Section("Vendors")
record TerminalRoutes(Operations on) {
    private static final String CASHIER = """
            VENDOR: The vendor's id.
            CASHIER: The cashier's id.
            [--reason TEXT]: Why.
            """;

    @Route(
            value = "POST /v1/vendors/{vendor}/terminals",
            access = ADMIN,
            status = 201,
            summary = "Adds a terminal to a vendor, and gives its keys.")
    @Command(
            value = "terminals add",
            secret = "Saves the keys in a new file, for 'prepago pos --key-file'.",
            takes = """
            VENDOR: The vendor's id.
            TERMINAL > id: An id of your choice, of up to 8 characters.
            [--confirm-later]: Lets it leave sales pending, and reverse them.
            """)
    CompletableFuture<AddedTerminal> add(Request request, NewTerminal body) {
        Vendors.TerminalTerms terms = new Vendors.TerminalTerms(
                new Terminal(body.id(), request.vendor()), body.confirmLater().orElse(false));
        return on.vendors
                .addTerminal(request.actor(), terms, change -> on.apiKeys.issue(change, Role.TERMINAL, body.id()))
                .thenApply(key -> new AddedTerminal(TerminalReply.of(terms), IssuedKeyReply.of(key)));
    }

    @Route(value = "GET /v1/vendors/{vendor}/terminals", access = ANYONE, summary = "Lists a vendor's terminals.")
    @Command(value = "terminals list", takes = "VENDOR: The vendor's id.")
    CompletableFuture<List<TerminalReply>> list(Request request) {
        return on.vendors
                .terminals(request.vendor())
                .thenApply(all -> all.stream().map(TerminalReply::of).toList());
    }

    @Route(
            value = "PATCH /v1/terminals/{terminal}",
            access = ADMIN,
            summary = "Gives or takes the right to confirm later.")
    @Command(value = "terminals set", takes = """
            TERMINAL: The terminal's id.
            --confirm-later yes|no: Whether it may leave sales pending.
            """)
    CompletableFuture<TerminalReply> change(Request request, TerminalRights body) {
        return on.vendors
                .changeTerminal(request.actor(), request.path("terminal"), body.confirmLater())
                .thenApply(TerminalReply::of);
    }

    @Route(
            value = "POST /v1/vendors/{vendor}/cashiers",
            access = OPERATOR,
            status = 201,
            summary = "Adds a cashier to a vendor.")
    @Command(value = "cashiers add", takes = """
            VENDOR: The vendor's id.
            CASHIER > id: An id of your choice.
            [--name TEXT]: The cashier's name.
            """)
    CompletableFuture<Cashier> addCashier(Request request, NewCashier body) {
        return on.shifts.addCashier(
                request.actor(),
                request.vendor(),
                new Cashier(body.id(), body.name().orElse(body.id())));
    }

    @Route(
            value = "PATCH /v1/vendors/{vendor}/cashiers/{cashier}",
            access = OPERATOR,
            summary = "Disables a cashier, or enables them again.")
    @Command(
            value = "cashiers disable",
            does = "Stops a cashier from signing in, opening a shift and selling.",
            sets = "disabled=true",
            takes = CASHIER)
    @Command(
            value = "cashiers enable",
            does = "Lets a disabled cashier work again.",
            sets = "disabled=false",
            takes = CASHIER)
    CompletableFuture<Cashier> changeCashier(Request request, CashierState body) {
        return on.shifts.setDisabled(
                request.actor(), request.vendor(), request.path("cashier"), body.disabled(), body.reason());
    }

    @Route(value = "GET /v1/vendors/{vendor}/cashiers", access = ANYONE, summary = "Lists a vendor's cashiers.")
    @Command(value = "cashiers list", takes = "VENDOR: The vendor's id.")
    CompletableFuture<List<Cashier>> cashiers(Request request) {
        return on.shifts.cashiers(request.vendor());
    }

    record NewTerminal(String id, Optional<Boolean> confirmLater) {}

    record TerminalRights(boolean confirmLater) {}

    record NewCashier(String id, @Words Optional<String> name) {}

    record CashierState(boolean disabled, @Words Optional<String> reason) {}

    record AddedTerminal(
            @JsonUnwrapped TerminalReply terminal,
            @JsonUnwrapped IssuedKeyReply issued) {}

    record TerminalReply(String id, String vendor, boolean confirmLater) {
        static TerminalReply of(Vendors.TerminalTerms terms) {
            return new TerminalReply(terms.terminal().id(), terms.terminal().vendor(), terms.confirmsLater());
        }
    }
}
