package org.prepago.meter.console;

import java.math.BigDecimal;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.prepago.meter.Meter;
import org.prepago.meter.firmware.Energy;
import org.prepago.meter.firmware.Readout;
import org.prepago.protocol.wire.Event;
import org.prepago.protocol.wire.Register;
import org.prepago.protocol.wire.TokenEntry;

/** Puts a meter's state and events into fields and words. */
public final class Reports {
    private static final int MOST_EVENTS_SHOWN = 12;

    private Reports() {}

    /** {@code standalone}, {@code offline}, {@code connecting} or {@code online}. */
    public static String link(Meter meter) {
        if (meter.profile().link().isEmpty()) {
            return "standalone";
        }
        if (!meter.hasLink() || !meter.read().powered()) {
            return "offline";
        }
        return meter.isOnline() ? "online" : "connecting";
    }

    public static String relay(Readout meter) {
        return meter.relayClosed() ? "closed" : "open (" + meter.cutReason() + ")";
    }

    public static String watts(Readout meter) {
        return BigDecimal.valueOf(meter.milliwatts(), 3).stripTrailingZeros().toPlainString();
    }

    /** The fields of every reply. */
    static Map<String, Object> status(Meter source) {
        Readout meter = source.read();
        Map<String, Object> fields = new LinkedHashMap<>();
        fields.put("remaining_kwh", kwh(meter.remaining()));
        fields.put("relay", meter.relay());
        fields.put("alarm", meter.alarm());
        fields.put("display", meter.display());
        fields.put("meter", meter.number());
        fields.put("time", Times.iso(meter.time(), meter.zone()));
        fields.put("clock", Times.iso(meter.clock(), meter.zone()));
        fields.put("power", meter.powered() ? "on" : "off");
        fields.put("link", link(source));
        fields.put("cut_reason", meter.cutReason());
        fields.put("led", meter.led());
        fields.put("buzzer", meter.buzzing() ? "on" : "off");
        fields.put("watts", watts(meter));
        fields.put("accepted_kwh", kwh(meter.accepted()));
        fields.put("consumed_kwh", kwh(meter.consumed()));
        fields.put("cleared_kwh", kwh(meter.cleared()));
        fields.put("owed_kwh", kwh(meter.owed()));
        fields.put("pulses", meter.pulses());
        fields.put("power_limit_watts", meter.powerLimitWatts());
        fields.put("locked_seconds", meter.lockedSeconds());
        fields.put("tampers", meter.tampers());
        fields.put("emergency", meter.emergency());
        fields.put("commissioned", meter.commissioned());
        fields.put("flash_writes", source.flashUse().writes());
        fields.put("flash_bytes", source.flashUse().bytes());
        return fields;
    }

    /** What the fields that only some replies have count as in the others. */
    static Map<String, Object> absentFields() {
        return Map.of(Reply.RESULT, "", Reply.ERROR, "", "events", "");
    }

    /** Each register's value by its OBIS code. */
    static Map<String, String> registers(Readout meter) {
        Map<String, String> values = new LinkedHashMap<>();
        meter.registers().forEach(register -> values.put(register.getObis(), value(register)));
        return values;
    }

    static String value(Register register) {
        return BigDecimal.valueOf(register.getValue(), register.getDecimals()).toPlainString();
    }

    static String kwh(long millijoules) {
        return Energy.kwh(millijoules).toPlainString();
    }

    static String summary(Meter source) {
        Readout meter = source.read();
        return Times.brief(meter.time(), meter.zone()) + "  [" + meter.display() + "]  relay " + relay(meter) + ", "
                + watts(meter) + " W" + (meter.led().equals("off") ? "" : ", LED " + meter.led())
                + (meter.buzzing() ? ", buzzer sounding" : "");
    }

    /** A line for each of the latest events. */
    static List<String> brief(List<Event> events, ZoneId zone) {
        List<String> lines = new ArrayList<>();
        int skipped = Math.max(events.size() - MOST_EVENTS_SHOWN, 0);
        if (skipped > 0) {
            lines.add("  (earlier events are in 'log')");
        }
        events.subList(skipped, events.size()).forEach(event -> lines.add("  " + line(event, zone)));
        return lines;
    }

    static String line(Event event, ZoneId zone) {
        return (Times.brief(Instant.ofEpochSecond(event.getTime()), zone) + "  " + code(event) + "  " + detail(event))
                .strip();
    }

    static String code(Event event) {
        return switch (event.getBodyCase()) {
            case TOKEN_TYPED -> "token";
            case COMMAND_ANSWER -> event.getCommandAnswer().hasToken() ? "pushed-token" : "command";
            default -> event.getLogEntry().getCode();
        };
    }

    static String detail(Event event) {
        return switch (event.getBodyCase()) {
            case TOKEN_TYPED -> detail(event.getTokenTyped());
            case COMMAND_ANSWER ->
                event.getCommandAnswer().hasToken()
                        ? detail(event.getCommandAnswer().getToken())
                        : event.getCommandAnswer().getResult();
            default -> event.getLogEntry().getDetail();
        };
    }

    private static String detail(TokenEntry token) {
        String what = token.getCredit() > 0 ? kwh(token.getCredit()) + " kWh" : token.getKind();
        return token.getResult() + (what.isEmpty() ? "" : " (" + what + ")");
    }
}
