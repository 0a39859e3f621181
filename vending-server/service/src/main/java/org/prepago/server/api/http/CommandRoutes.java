package org.prepago.server.api.http;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.prepago.pricing.money.Energy;
import org.prepago.protocol.openpaygo.DeviceCount;
import org.prepago.protocol.sts.Amounts;
import org.prepago.server.access.Caller;
import org.prepago.server.link.CommandOutcome;
import org.prepago.server.link.Commands;
import org.prepago.server.link.Instruction;
import org.prepago.server.store.Refusal;
import org.prepago.server.tokens.outbox.Delivery;
import org.prepago.server.tokens.outbox.OutboxMessage;

/** Commands and management tokens for one meter. */
final class CommandRoutes {
    private static final String KINDS = "read-now, set-clock, set-limits, supply-off, supply-on, power-limit,"
            + " phase-unbalance-limit, clear-credit, clear-tamper, disable, counter-sync, reset-tid, confirm-key,"
            + " confirm-count, set-tables, free-credit or reissue";

    private CommandRoutes() {}

    static List<Route> of(Commands commands) {
        return List.of(
                Route.repeatable(
                        "/v1/meters/:meter/commands",
                        Access.OPERATOR,
                        request -> "commands of " + request.path("meter"),
                        request -> {
                            Fields body = request.json();
                            Commands.Request order = new Commands.Request(
                                    request.path("meter"),
                                    read(body, request.caller()),
                                    body.words("reason"),
                                    request.idempotencyKey());
                            return commands.give(request.actor(), order)
                                    .thenApply(outcome -> Reply.created(() -> write(outcome)));
                        }),
                Route.get(
                        "/v1/meters/:meter/commands/:id",
                        Access.OPERATOR,
                        request -> commands.get(request.path("meter"), request.path("id"))
                                .thenApply(outcome -> Reply.ok(() -> write(outcome)))),
                Route.get(
                        "/v1/meters/:meter/deliveries",
                        Access.STAFF,
                        request -> commands.deliveries(request.path("meter"), request.serialAfter(), request.limit())
                                .thenApply(page -> Reply.page("deliveries", page, CommandRoutes::write))));
    }

    private static Instruction read(Fields body, Caller caller) {
        String kind = body.required("kind", body::text);
        return switch (kind) {
            case "read-now" -> plain(body, Instruction.Remote.readNow());
            case "supply-off", "supply-on" -> plain(body, Instruction.Remote.supply(kind.equals("supply-on")));
            case "set-clock" -> {
                Optional<Instant> time = takes(body, "time").time("time");
                yield Instruction.Remote.setClock(arguments(body), time);
            }
            case "set-limits" -> {
                takes(body, "power_limit_watts", "low_credit_kwh", "very_low_credit_kwh");
                Optional<Integer> watts = body.integer("power_limit_watts", 1, Amounts.MAX);
                Optional<Energy> low = body.kwh("low_credit_kwh");
                Optional<Energy> veryLow = body.kwh("very_low_credit_kwh");
                yield Instruction.Remote.setLimits(arguments(body), watts, low, veryLow);
            }
            case "power-limit", "phase-unbalance-limit" ->
                new Instruction.Management(
                        kind, takes(body, "watts").required("watts", name -> body.integer(name, 1, Amounts.MAX)));
            case "clear-credit", "clear-tamper", "disable", "counter-sync" ->
                plain(body, new Instruction.Management(kind, 0));
            case "reset-tid" -> plain(body, new Instruction.ResetTid());
            case "confirm-key" -> plain(body, new Instruction.ConfirmKey());
            case "confirm-count" ->
                new Instruction.ConfirmCount(
                        takes(body, "count").required("count", name -> body.integer(name, 0, DeviceCount.MAX)));
            case "set-tables" -> {
                body.required("reason", body::words);
                yield new Instruction.SetTables(takes(body, "tables").required("tables", body::text));
            }
            case "free-credit" -> {
                body.required("reason", body::words);
                yield new Instruction.Free(takes(body, "kwh").required("kwh", body::kwh), caller.holder());
            }
            case "reissue" -> {
                body.required("reason", body::words);
                yield new Instruction.Reissue(takes(body, "purchase").required("purchase", body::text));
            }
            default -> throw body.invalid("kind", "must be " + KINDS + ", not " + Refusal.quote(kind));
        };
    }

    private static Fields takes(Fields body, String... arguments) {
        return body.only(
                Stream.concat(Stream.of("kind", "reason"), Stream.of(arguments)).toArray(String[]::new));
    }

    private static Instruction plain(Fields body, Instruction instruction) {
        takes(body);
        return instruction;
    }

    private static String arguments(Fields body) {
        return body.names().stream()
                .filter(name -> !name.equals("kind") && !name.equals("reason"))
                .sorted()
                .map(name -> name + "=" + body.required(name, body::textOrNumber))
                .collect(Collectors.joining(" "));
    }

    private static ObjectNode write(CommandOutcome outcome) {
        ObjectNode json = Reply.object()
                .put("id", outcome.id())
                .put("kind", outcome.kind())
                .put(
                        "state",
                        outcome.delivery()
                                .map(delivery -> delivery.state().word())
                                .orElse("done"))
                .put("result", outcome.delivery().flatMap(Delivery::result).orElse(null));
        outcome.warning().ifPresent(warning -> json.put("warning", warning));
        return SaleJson.withTokens(json, outcome.tokens());
    }

    private static ObjectNode write(Delivery delivery) {
        OutboxMessage message = delivery.message();
        return Reply.object()
                .put("parcel", message.id().toString())
                .put("source", message.id().change())
                .put("kind", message.kind())
                .put("kwh", message.energy().toPlainString())
                .put("state", delivery.state().word())
                .put("result", delivery.result().orElse(null))
                .put("typed", delivery.typed())
                .put("revoked", delivery.revoked())
                .put("offers", delivery.offers());
    }
}
