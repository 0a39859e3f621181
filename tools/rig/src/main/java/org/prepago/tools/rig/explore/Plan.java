package org.prepago.tools.rig.explore;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.prepago.meter.console.Words;

/**
 * A new meter, and what to do to it. Its tokens have no digits yet, so it still makes sense with any move left out.
 *
 * @param tokens the fields of a profile's {@code tokens}
 */
record Plan(Map<String, String> tokens, Map<String, String> settings, List<Move> moves) {
    private static final List<Map.Entry<String, String>> USUAL = List.of(
            Map.entry("ken", "255"),
            Map.entry("key_type", "2"),
            Map.entry("base_year", "2014"),
            Map.entry("count", "1"),
            Map.entry("unit_wh", "100"),
            Map.entry("restricted", "false"),
            Map.entry("extended", "false"));

    Plan with(List<Move> others) {
        return new Plan(tokens, settings, List.copyOf(others));
    }

    /** How many tokens come before its store is full, or 0 if it does not set out to fill it. */
    int storeToFill() {
        return Integer.parseInt(settings.getOrDefault("tid_store", "0"));
    }

    /** The same moves, on meters that each have one thing less that is unusual. */
    List<Plan> onPlainerMeters() {
        List<Plan> plainer = new ArrayList<>();
        for (String name : settings.keySet()) {
            Map<String, String> fewer = new LinkedHashMap<>(settings);
            fewer.remove(name);
            plainer.add(new Plan(tokens, fewer, moves));
        }
        for (Map.Entry<String, String> usual : USUAL) {
            Map<String, String> fields = new LinkedHashMap<>(tokens);
            fields.replace(usual.getKey(), usual.getValue());
            if (!fields.equals(tokens)) {
                plainer.add(new Plan(fields, settings, moves));
            }
        }
        return plainer;
    }

    /** A scenario's set-up lines. */
    List<String> heading() {
        return settings.isEmpty()
                ? List.of(line("tokens", tokens))
                : List.of(line("tokens", tokens), line("setting", settings));
    }

    private static String line(String verb, Map<String, String> fields) {
        return Words.join(Stream.concat(
                        Stream.of(verb),
                        fields.entrySet().stream().map(field -> field.getKey() + "=" + field.getValue()))
                .toList());
    }
}
