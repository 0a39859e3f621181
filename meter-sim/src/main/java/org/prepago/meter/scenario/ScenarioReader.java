package org.prepago.meter.scenario;

import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.prepago.meter.console.Console;
import org.prepago.meter.console.Expectation;
import org.prepago.meter.console.Times;
import org.prepago.meter.console.TypedText;
import org.prepago.meter.console.Words;
import org.prepago.meter.profile.Profile;
import org.prepago.meter.profile.ProfileException;
import org.prepago.meter.scenario.Scenario.Step;

/** Reads a scenario's text. A fault throws {@link ScenarioException}, naming the file and the line. */
public final class ScenarioReader {
    private static final int FORMAT = 1;
    private static final long USUAL_SEED = 1;
    private static final Set<String> HEADINGS =
            Set.of("format", "seed", "start", "zone", "profile", "flash", "tokens", "setting");

    private final Path file;
    private final List<Step> heading = new ArrayList<>();
    private final List<Step> steps = new ArrayList<>();

    private ScenarioReader(Path file) {
        this.file = file;
    }

    /** @param file names the text in messages, and is where its relative paths start from */
    public static Scenario parse(Path file, String text) {
        ScenarioReader reader = new ScenarioReader(file);
        int number = 0;
        for (String line : (Iterable<String>) text.lines()::iterator) {
            reader.add(++number, line);
        }
        return reader.scenario();
    }

    private void add(int number, String line) {
        if (Console.isBlank(line)) {
            return;
        }
        at(new Step(number, List.of("")), ignored -> {
            List<String> words = new ArrayList<>(Console.wordsOf(line));
            words.set(0, words.get(0).toLowerCase(Locale.ROOT));
            if (words.get(0).matches("\\d[\\d-]*")) {
                words.add(0, "key");
            }
            Step step = new Step(number, List.copyOf(words));
            if (step.verb().equals("expect")) {
                Expectation.parse(step.arguments());
            }
            if (HEADINGS.contains(step.verb()) && !steps.isEmpty()) {
                throw new IllegalArgumentException("'" + step.verb() + "' must come before the first command");
            }
            return (HEADINGS.contains(step.verb()) ? heading : steps).add(step);
        });
    }

    private Scenario scenario() {
        if (steps.isEmpty()) {
            throw new ScenarioException(file + " has no commands");
        }
        once("format", words -> {
            if (words.amount().whole(1, Integer.MAX_VALUE, "the format") != FORMAT) {
                throw new IllegalArgumentException("this release reads scenarios of format " + FORMAT);
            }
            return FORMAT;
        });
        long seed = once("seed", words -> words.amount().scaled(0, 0, Long.MAX_VALUE, "the seed"))
                .orElse(USUAL_SEED);
        Profile profile = profile(seed);
        Instant start = once("start", words -> time(words.restAsText(), profile))
                .or(profile::registeredAt)
                .orElseGet(() -> time(Times.USUAL_START, profile));
        return new Scenario(file, seed, start, profile, once("flash", this::path), List.copyOf(steps));
    }

    private Profile profile(long seed) {
        Profile given = once("profile", words -> Profile.read(path(words)).withoutLink())
                .orElseGet(() -> Profile.standalone(seed));
        Profile profile = once("zone", words -> given.withZone(words.next())).orElse(given);
        for (Step step : heading) {
            Profile before = profile;
            if (step.verb().equals("tokens")) {
                profile = at(step, words -> before.withTokens(pairs(words), file.resolveSibling("")));
            } else if (step.verb().equals("setting")) {
                profile = at(step, words -> before.withSettings(pairs(words)));
            }
        }
        return profile;
    }

    private static Instant time(String text, Profile profile) {
        return Times.instant(text, profile.firmware().settings().zone());
    }

    private Path path(Words words) {
        return file.resolveSibling(words.restAsText());
    }

    private static Map<String, String> pairs(Words words) {
        Map<String, String> pairs = new LinkedHashMap<>();
        for (Expectation pair : words.hasNext() ? equalities(words) : List.<Expectation>of()) {
            if (!pair.operator().equals("=") || pairs.put(pair.field(), pair.value()) != null) {
                throw new IllegalArgumentException("write NAME=VALUE, and each name once");
            }
        }
        return pairs;
    }

    private static List<Expectation> equalities(Words words) {
        try {
            return Expectation.parse(words.rest());
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException("write NAME=VALUE, with quotes around a value that has spaces", e);
        }
    }

    private <T> Optional<T> once(String verb, Function<Words, T> reader) {
        List<Step> found =
                heading.stream().filter(step -> step.verb().equals(verb)).toList();
        if (found.size() > 1) {
            throw new ScenarioException(file + ":" + found.get(1).line() + ": '" + verb + "' is given twice");
        }
        return found.stream().findFirst().map(step -> at(step, reader));
    }

    private <T> T at(Step step, Function<Words, T> reader) {
        try {
            Words words = new Words(step.arguments(), step.verb() + " VALUE");
            T value = reader.apply(words);
            words.end();
            return value;
        } catch (IllegalArgumentException | ProfileException e) {
            throw new ScenarioException(TypedText.printable(file + ":" + step.line() + ": " + e.getMessage()));
        }
    }
}
