package org.prepago.server.api.http;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import org.prepago.protocol.sts.KeyAttributes;
import org.prepago.protocol.wire.Alarm;
import org.prepago.protocol.wire.CommandAnswer;
import org.prepago.protocol.wire.Event;
import org.prepago.protocol.wire.MeterState;
import org.prepago.protocol.wire.Register;
import org.prepago.protocol.wire.TokenEntry;
import org.prepago.server.accounts.Meter;
import org.prepago.server.link.MeterReadings;
import org.prepago.server.link.MeterView;
import org.prepago.server.link.Millijoules;
import org.prepago.server.link.StoredEvent;
import org.prepago.server.store.Code;
import org.prepago.server.store.Refusal;
import org.prepago.server.tokens.KeyState;
import org.prepago.server.tokens.MeterKey;
import org.prepago.server.tokens.MeterTables;

/** What is known of meters: state, events, registers and load profile. */
final class MeterRoutes {
    private static final int MAX_DECIMALS = 18;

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
        Optional<MeterState> state = view.report().state();
        // Until it reports, a meter is taken to be as a new one is: empty, and so cut off.
        MeterState shown =
                state.orElse(MeterState.newBuilder().setAlarm(Alarm.ALARM_EMPTY).build());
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
                        state.map(known -> StoredEvent.timeOf(known.getTime())).orElse(null))
                .put("remaining_kwh", kwh(shown.getRemaining()))
                .put("relay", shown.getRelayClosed() ? "closed" : "open")
                .put("cut_reason", shown.getCutReason().isEmpty() ? null : shown.getCutReason())
                .put("alarm", shown.getAlarm().name().replace("ALARM_", "").toLowerCase(Locale.ROOT))
                .put("watts", Integer.toUnsignedLong(shown.getWatts()))
                .put("accepted_kwh", kwh(shown.getAccepted()))
                .put("consumed_kwh", kwh(shown.getConsumed()))
                .put("cleared_kwh", kwh(shown.getCleared()))
                .put("owed_kwh", kwh(shown.getOwed()))
                .put("sold_kwh", view.books().sold().toPlainString())
                .put("delivered_kwh", view.books().delivered().toPlainString())
                .put("charged", view.charged().toPlainString())
                .put("currency", view.charged().currency().getCurrencyCode())
                .put("commands_waiting", view.books().waiting())
                .put("event_gaps", view.report().gaps());
        view.successor().ifPresent(next -> json.put("replaced_by", next));
        shown.getTampersList().forEach(json.putArray("tampers")::add);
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

    private static ObjectNode write(StoredEvent stored) {
        Event event = stored.event();
        ObjectNode json = Reply.object()
                .put("kind", StoredEvent.kindOf(event))
                .put("meter_time", StoredEvent.timeOf(event.getTime()))
                .put("received_at", stored.receivedAt().toString());
        if (event.hasLogEntry())
            json.put("code", event.getLogEntry().getCode())
                    .put("detail", event.getLogEntry().getDetail());
        if (event.hasTokenTyped()) write(json, event.getTokenTyped());
        if (event.hasCommandAnswer()) {
            CommandAnswer answer = event.getCommandAnswer();
            if (answer.hasToken()) write(json, answer.getToken());
            json.put("parcel", answer.getCommandId()).put("result", answer.getResult());
        }
        if (event.hasReadings()) {
            ArrayNode registers = json.putArray("registers");
            for (Register register : event.getReadings().getRegistersList()) {
                int decimals = (int) Math.min(Integer.toUnsignedLong(register.getDecimals()), MAX_DECIMALS);
                registers
                        .addObject()
                        .put("obis", register.getObis())
                        .put(
                                "value",
                                BigDecimal.valueOf(register.getValue(), decimals)
                                        .toPlainString())
                        .put("unit", register.getUnit());
            }
        }
        return json;
    }

    private static void write(ObjectNode json, TokenEntry token) {
        json.put("result", token.getResult()).put("token_kind", token.getKind()).put("kwh", kwh(token.getCredit()));
        if (token.hasIdentifier()) json.put("identifier", token.getIdentifier());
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
