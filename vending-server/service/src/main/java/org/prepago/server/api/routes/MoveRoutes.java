package org.prepago.server.api.routes;

import static org.prepago.server.api.http.Access.OPERATOR;
import static org.prepago.server.api.http.Access.STAFF;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.time.Instant;
import java.util.Currency;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.prepago.pricing.money.Energy;
import org.prepago.pricing.money.Money;
import org.prepago.server.accounts.Meter;
import org.prepago.server.accounts.MeterMove;
import org.prepago.server.api.http.Command;
import org.prepago.server.api.http.Field.OneOf;
import org.prepago.server.api.http.Field.Words;
import org.prepago.server.api.http.Request;
import org.prepago.server.api.http.Route;
import org.prepago.server.api.http.Route.Section;
import org.prepago.server.api.routes.AccountRoutes.FinalStatementReply;
import org.prepago.server.installation.Operations;
import org.prepago.server.lifecycle.Tenancies;

/** A meter's life: customers who move out and in, its return to stock, and a registration made in error. */
@Section("Meters")
record MoveRoutes(Operations on) {
    @Route(
            value = "POST /v1/meters/{meter}/move-out",
            access = OPERATOR,
            summary = "Closes a meter's account, and gives its final statement.")
    @Command(value = "customers move-out", takes = """
            METER: The meter's number.
            --reason TEXT: Why, for the audit log.
            [--refund]: Clears the credit on the meter, and refunds it. Otherwise it stays there.
            [--remaining-kwh KWH]: What its display shows. A refund needs this unless the meter is connected.
            """)
    CompletableFuture<FinalStatementReply> moveOut(Request request, MoveOut body) {
        return on.tenancies
                .moveOut(
                        request.actor(),
                        request.path("meter"),
                        new Tenancies.MoveOut(body.reason(), body.refund().orElse(false), body.remainingKwh()))
                .thenApply(done -> FinalStatementReply.of(done, request.caller()));
    }

    @Route(
            value = "POST /v1/meters/{meter}/move-out-reversal",
            access = OPERATOR,
            summary = "Undoes a move-out, while nobody has moved in.")
    @Command(value = "customers undo-move-out", takes = """
            METER: The meter's number.
            --reason TEXT: Why, for the audit log.
            """)
    CompletableFuture<PlaceReply> undoMoveOut(Request request, Reasoned body) {
        return on.tenancies
                .undoMoveOut(request.actor(), request.path("meter"), body.reason())
                .thenApply(PlaceReply::of);
    }

    @Route(
            value = "POST /v1/meters/{meter}/move-in",
            access = OPERATOR,
            status = 201,
            summary = "Opens a new account on a vacant meter, which keeps its key.")
    @Command(value = "customers move-in", takes = """
            METER: The meter's number.
            TARIFF: Such as ec/residential.
            """ + CustomerDetails.OPTIONS)
    CompletableFuture<PlaceReply> moveIn(Request request, MoveIn body) {
        return on.tenancies
                .moveIn(
                        request.actor(),
                        request.path("meter"),
                        CustomerDetails.account(body.tariff(), body.inputs(), body.customerId(), body.customer()))
                .thenApply(PlaceReply::of);
    }

    @Route(
            value = "POST /v1/meters/{meter}/removal",
            access = OPERATOR,
            summary = "Takes a meter back into stock, and refunds its credit to its account.")
    @Command(value = "meters remove", takes = """
            METER: The meter's number.
            --reason TEXT: Why, for the audit log.
            [--remaining-kwh KWH]: What its display shows. This is needed unless the meter is connected or vacant.
            """)
    CompletableFuture<MeterRemovalReply> remove(Request request, NewRemoval body) {
        return on.meterRemoval
                .remove(request.actor(), request.path("meter"), body.remainingKwh(), body.reason())
                .thenApply(done -> new MeterRemovalReply(
                        PlaceReply.of(done.meter()),
                        done.refund().energy(),
                        done.refund().amount(),
                        done.refund().amount().currency(),
                        Tokens.of(done.tokens())));
    }

    @Route(
            value = "POST /v1/meters/{meter}/clearing-confirmation",
            access = OPERATOR,
            summary = "Records that a meter has taken its clearing token from the keypad.")
    @Command(value = "meters confirm-cleared", takes = "METER: The meter's number.")
    CompletableFuture<PlaceReply> confirmCleared(Request request) {
        return on.clearing.confirm(request.actor(), request.path("meter")).thenApply(PlaceReply::of);
    }

    @Route(
            value = "POST /v1/meters/{meter}/voiding",
            access = OPERATOR,
            summary = "Voids a registration or a move-in that was made in error.")
    @Command(value = "meters void", takes = """
            METER: The meter's number.
            --reason TEXT: Why, for the audit log.
            """)
    CompletableFuture<PlaceReply> voidRegistration(Request request, Reasoned body) {
        return on.meterRemoval
                .voidRegistration(request.actor(), request.path("meter"), body.reason())
                .thenApply(PlaceReply::of);
    }

    @Route(
            value = "GET /v1/meters/{meter}/moves",
            access = STAFF,
            summary = "Lists where a meter has been, oldest first.")
    @Command(
            value = "meters moves",
            columns = "at kind status account successor reason",
            takes = "METER: The meter's number.")
    CompletableFuture<List<MoveReply>> moves(Request request) {
        return on.monitor
                .moves(request.path("meter"))
                .thenApply(moves -> moves.stream().map(MoveReply::of).toList());
    }

    record MoveOut(@Words String reason, Optional<Boolean> refund, Optional<Energy> remainingKwh) {}

    record MoveIn(
            String tariff,
            Map<String, String> inputs,
            Optional<CustomerDetails> customer,
            Optional<String> customerId) {}

    record NewRemoval(@Words String reason, Optional<Energy> remainingKwh) {}

    record Reasoned(@Words String reason) {}

    record PlaceReply(
            String meter,
            @OneOf("in-service vacant in-stock void") String status,
            String account,
            String servicePointId) {
        static PlaceReply of(Meter meter) {
            return new PlaceReply(
                    meter.number(),
                    meter.status().word(),
                    meter.account().id(),
                    meter.account().servicePoint());
        }
    }

    record MeterRemovalReply(
            @JsonUnwrapped PlaceReply place,
            Energy refundedKwh,
            Money refund,
            Currency currency,
            @JsonUnwrapped Tokens toType) {}

    record MoveReply(
            Instant at,
            String kind,
            String status,
            String account,
            Optional<String> successor,
            Optional<String> reason) {
        static MoveReply of(MeterMove move) {
            return new MoveReply(
                    move.at(),
                    move.kind().word(),
                    move.status().word(),
                    move.account(),
                    move.successor(),
                    move.reason());
        }
    }
}
