package org.prepago.tools.rig.explore;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.function.IntUnaryOperator;
import java.util.stream.Stream;
import org.prepago.meter.console.Words;
import org.prepago.protocol.sts.StsMessage;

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

    /** Plans that each have one thing less that is unusual, and that a reader might wrongly take for the cause. */
    List<Plan> plainer() {
        List<Plan> plainer = new ArrayList<>(onPlainerMeters());
        TreeSet<Integer> tids = new TreeSet<>();
        renumbered(tid -> {
            tids.add(tid);
            return tid;
        });
        plainer.add(renumbered(tid -> 1000 * tids.headSet(tid, true).size()));
        for (int place = 1; place < moves.size() - 1; place++) {
            if (section(moves.get(place - 1)) > section(moves.get(place))) {
                List<Move> swapped = new ArrayList<>(moves);
                Collections.swap(swapped, place - 1, place);
                plainer.add(with(swapped));
            }
        }
        plainer.removeIf(this::equals);
        return plainer;
    }

    private Plan renumbered(IntUnaryOperator tids) {
        return with(moves.stream()
                .map(move -> move instanceof Move.Enter enter
                        ? new Move.Enter(enter.verb(), enter.token().renumbered(tids))
                        : move)
                .toList());
    }

    /** Its number in a key change, or 0. */
    private static int section(Move move) {
        return move instanceof Move.Enter enter
                        && enter.token() instanceof TokenSource.Message token
                        && token.message() instanceof StsMessage.KeySection section
                ? section.section()
                : 0;
    }

    private List<Plan> onPlainerMeters() {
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
