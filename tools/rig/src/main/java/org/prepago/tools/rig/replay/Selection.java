package org.prepago.tools.rig.replay;

import static java.util.stream.Collectors.joining;

import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.prepago.pricing.text.Texts;
import org.prepago.tools.rig.suite.Feature;

/** Which cases a run takes, and what the device can do. It notes each choice that has matched no case. */
public final class Selection {
    private final Set<Feature> supported;
    private final Choice names;
    private final Choice rules;

    /** Either list may be empty, for all. In their words, {@code *} stands for any text. */
    public Selection(Set<Feature> supported, List<String> names, List<String> rules) {
        this.supported = supported;
        this.names = new Choice("--case", names);
        this.rules = new Choice("--rule", rules);
    }

    public static Selection everything() {
        return new Selection(Feature.ALL, List.of(), List.of());
    }

    /** A sentence for each choice that has matched nothing so far. */
    public List<String> unmatched() {
        return Stream.concat(names.unmatched(), rules.unmatched()).toList();
    }

    boolean takes(String name, String rule) {
        boolean named = names.takes(name);
        return rules.takes(rule) && named;
    }

    /** @throws Skip if the device lacks one of them */
    void require(Set<Feature> needs) {
        Set<Feature> lacking = EnumSet.noneOf(Feature.class);
        lacking.addAll(needs);
        lacking.removeAll(supported);
        if (!lacking.isEmpty()) {
            throw new Skip(Result.Verdict.UNSUPPORTED, "needs " + Feature.words(lacking));
        }
    }

    private static final class Choice {
        private final String option;
        private final Map<String, Pattern> patterns = new LinkedHashMap<>();
        private final Set<String> seen = new TreeSet<>();

        Choice(String option, List<String> words) {
            this.option = option;
            for (String word : words) {
                String expression = Stream.of(word.strip().split("\\*+", -1))
                        .map(Pattern::quote)
                        .collect(joining(".*"));
                patterns.put(word, Pattern.compile(expression, Pattern.CASE_INSENSITIVE));
            }
        }

        boolean takes(String text) {
            if (patterns.isEmpty()) {
                return true;
            }
            if (!text.isEmpty()) {
                seen.add(text);
            }
            return patterns.values().stream()
                    .anyMatch(pattern -> pattern.matcher(text).matches());
        }

        Stream<String> unmatched() {
            return patterns.entrySet().stream()
                    .filter(choice -> seen.stream().noneMatch(choice.getValue().asMatchPredicate()))
                    .map(Map.Entry::getKey)
                    .map(word -> option + " " + Texts.quote(word) + " matches no case"
                            + seen.stream()
                                    .filter(name -> name.contains(word))
                                    .findFirst()
                                    .map(name ->
                                            "; " + Texts.quote("*" + word + "*") + " would match " + Texts.quote(name))
                                    .orElse(""));
        }
    }
}
