package org.prepago.tools.rig.explore;

import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.prepago.meter.console.Expectation;
import org.prepago.meter.firmware.Readout;
import org.prepago.tools.rig.suite.Feature;

/** What a device with some features must agree with, out of a reply of the built-in firmware. */
final class Expectations {
    static final String RESULT = "result";
    static final String BALANCE = "remaining_kwh";

    private static final Map<Feature, List<String>> FIELDS = Map.of(
            Feature.LOCK_OUT, List.of("locked_seconds"),
            Feature.RELAY, List.of("relay", "cut_reason"),
            Feature.POWER_LIMIT, List.of("power_limit_watts"),
            Feature.ALARMS, List.of("alarm", "led", "buzzer"),
            Feature.TAMPER, List.of("tampers", "commissioned"),
            Feature.EMERGENCY, List.of("emergency"),
            Feature.DISPLAY, List.of("display"),
            Feature.REGISTERS, List.of("accepted_kwh", "consumed_kwh", "cleared_kwh", "owed_kwh"),
            Feature.EVENTS, List.of("events"));

    /** The protocol asks for no particular field in the replies to these. */
    private static final Set<String> SILENT = Set.of("power", "load", "advance");

    private Expectations() {}

    static List<Expectation> of(
            String line, Map<String, Object> reply, Readout meter, Set<Feature> features, boolean exactAnswer) {
        List<Expectation> expected = new ArrayList<>();
        if (exactAnswer && reply.containsKey(RESULT)) {
            expected.add(equal(RESULT, reply));
        }
        if (SILENT.contains(line.split(" ", 2)[0]) || !meter.powered()) {
            return expected;
        }
        long tenths = meter.remaining() / Reference.TENTH;
        if (features.contains(Feature.REGISTERS) || meter.remaining() % Reference.TENTH == 0) {
            expected.add(equal(BALANCE, reply));
        } else {
            // A simple device shows tenths, and may round them either way.
            expected.add(
                    new Expectation(BALANCE, ">=", BigDecimal.valueOf(tenths, 1).toPlainString()));
            expected.add(new Expectation(
                    BALANCE, "<=", BigDecimal.valueOf(tenths + 1, 1).toPlainString()));
        }
        features.stream()
                .sorted()
                .flatMap(feature -> FIELDS.getOrDefault(feature, List.of()).stream())
                .forEach(field -> expected.add(equal(field, reply)));
        return expected;
    }

    private static Expectation equal(String field, Map<String, Object> reply) {
        Object value = reply.getOrDefault(field, "");
        return new Expectation(
                field,
                "=",
                value instanceof Collection<?> list
                        ? list.stream().map(Object::toString).collect(joining(","))
                        : value.toString());
    }
}
