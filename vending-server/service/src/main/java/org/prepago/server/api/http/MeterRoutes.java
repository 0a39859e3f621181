package org.prepago.server.api.http;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.prepago.protocol.sts.KeyAttributes;
import org.prepago.server.accounts.Meter;
import org.prepago.server.link.Millijoules;
import org.prepago.server.link.ReportedState;
import org.prepago.server.link.StoredEvent;
import org.prepago.server.reports.MeterReadings;
import org.prepago.server.reports.MeterView;
import org.prepago.server.store.Code;
import org.prepago.server.store.Refusal;
import org.prepago.server.tokens.KeyState;
import org.prepago.server.tokens.MeterKey;
import org.prepago.server.tokens.MeterTables;

/** What is known of meters: state, events, registers and load profile. */
final class MeterRoutes {
    private MeterRoutes() {}

    static List<Route> of(MeterReadings monitor) {
        return List.of(
                Route.get(
                        "/v1/meters",
                        Access.STAFF,
                        request -> monitor.views(request.after(), request.limit())
                                .thenApply(page -> Reply.page("meters", page, MeterRoutes::write))),
                Route.get(
                        "/v1/meters/:meter",
                        Access.STAFF,
                        request -> monitor.view(request.path("meter")).thenApply(view -> Reply.ok(() -> write(view)))),
                Route.get(
                        "/v1/meters/:meter/events",
                        Access.STAFF,
                        request -> monitor.events(request.path("meter"), request.serialAfter(), request.limit())
                                .thenApply(page -> Reply.page("events", page, MeterRoutes::write))),
                Route.get(
                        "/v1/meters/:meter/registers",
                        Access.STAFF,
                        request -> monitor.latestReadings(request.path("meter"))
                                .thenApply(latest -> latest.orElseThrow(
                                        () -> new Refusal(Code.NOT_FOUND, "the meter has sent no readings yet")))
                                .thenApply(readings -> Reply.ok(() -> write(readings)))),
                Route.get(
                        "/v1/meters/:meter/load-profile",
                        Access.STAFF,
                        request -> monitor.profile(request.path("meter"), request.from(), request.until())
                                .thenApply(profile -> Reply.text("text/csv", () -> csv(profile)))));
    }

    private static ObjectNode write(MeterView view) {
        Meter meter = view.meter();
        Optional<ReportedState> state = view.report().state();
        ReportedState shown = state.orElse(ReportedState.NEW);
        ObjectNode json = Reply.object()
                .put("meter", meter.number())
                .put("tariff", meter.account().tariff())
                .put("scheme", meter.scheme().word())
                .put("online", view.online())
                .put(
                        "reported_at",
                        view.report().reportedAt().map(Instant::toString).orElse(null))
                .put(
                        "meter_time",
                        state.map(known -> StoredEvent.timeOf(known.time())).orElse(null))
                .put("remaining_kwh", kwh(shown.remaining()))
                .put("relay", shown.relayClosed() ? "closed" : "open")
                .put("cut_reason", shown.cutReason().orElse(null))
                .put("alarm", shown.alarm())
                .put("watts", shown.watts())
                .put("accepted_kwh", kwh(shown.accepted()))
                .put("consumed_kwh", kwh(shown.consumed()))
                .put("cleared_kwh", kwh(shown.cleared()))
                .put("owed_kwh", kwh(shown.owed()))
                .put("sold_kwh", view.books().sold().toPlainString())
                .put("delivered_kwh", view.books().delivered().toPlainString())
                .put("charged", view.charged().toPlainString())
                .put("currency", view.charged().currency().getCurrencyCode())
                .put("commands_waiting", view.books().waiting())
                .put("event_gaps", view.report().gaps());
        view.successor().ifPresent(next -> json.put("replaced_by", next));
        shown.tampers().forEach(json.putArray("tampers")::add);
        view.flags().forEach(json.putArray("flags")::add);
        MeterTables.warning(view.tables()).ifPresent(warning -> json.put("warning", warning));
        ObjectNode key = write(view.keys());
        view.tables().ifPresent(name -> key.put("tables", name));
        return json.set("key", key);
    }

    private static ObjectNode write(KeyState keys) {
        if (!(keys.key() instanceof MeterKey.Sts key)) {
            return Reply.object().put("count", keys.last()).put("count_taken", keys.taken());
        }
        KeyAttributes attributes = key.attributes();
        return Reply.object()
                .put("ea", key.algorithm().code())
                .put("key_type", attributes.keyType())
                .put("sgc", attributes.supplyGroupDigits())
                .put("ti", attributes.tariffIndexDigits())
                .put("krn", attributes.revision())
                .put("ken", attributes.expiry())
                .put("base_year", attributes.baseDate().year())
                .put("last_tid", keys.last())
                .put("change", keys.stage().word());
    }

    private static ObjectNode write(StoredEvent event) {
        ObjectNode json = Reply.object()
                .put("kind", event.kind())
                .put("meter_time", StoredEvent.timeOf(event.time()))
                .put("received_at", event.receivedAt().toString());
        event.log().ifPresent(log -> json.put("code", log.code()).put("detail", log.detail()));
        event.token().ifPresent(token -> {
            json.put("result", token.result()).put("token_kind", token.kind()).put("kwh", kwh(token.credit()));
            token.identifier().ifPresent(identifier -> json.put("identifier", identifier));
        });
        event.answer().ifPresent(answer -> json.put("parcel", answer.message()).put("result", answer.result()));
        event.registers().ifPresent(all -> {
            ArrayNode registers = json.putArray("registers");
            all.forEach(register -> registers
                    .addObject()
                    .put("obis", register.obis())
                    .put("value", register.value().toPlainString())
                    .put("unit", register.unit()));
        });
        return json;
    }

    private static String csv(MeterReadings.Profile profile) {
        return profile.intervals().stream()
                .map(interval ->
                        Times.format(interval.start().atZone(profile.zone()).toOffsetDateTime()) + ","
                                + interval.energy().toKwh().toPlainString() + "\n")
                .collect(Collectors.joining("", "start,kwh\n", ""));
    }

    private static String kwh(long millijoules) {
        return Millijoules.toEnergy(millijoules).toPlainString();
    }
}
