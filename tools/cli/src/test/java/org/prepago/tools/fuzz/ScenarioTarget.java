package org.prepago.tools.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.prepago.meter.Meter;
import org.prepago.meter.console.Console;
import org.prepago.meter.console.Reply;
import org.prepago.meter.console.Setup;
import org.prepago.meter.console.Times;
import org.prepago.meter.console.Words;
import org.prepago.meter.scenario.Scenario;
import org.prepago.meter.scenario.ScenarioException;
import org.prepago.meter.scenario.ScenarioReader;
import org.prepago.meter.scenario.ScenarioRunner;
import org.prepago.tools.rig.scenario.RecordedLoads;

/** Reads a scenario, and gives its lines to a console. Every failure is a refusal or a reply, and never an exception. */
final class ScenarioTarget implements FuzzTarget {
    // The fuzzer must not choose files to read or write, so paths stay inside a folder that does not exist.
    private static final Path NOWHERE = Path.of("target", "no-such-folder", "fuzz.scenario");
    private static final Pattern LEAVES_FOLDER = Pattern.compile("\\.\\W*\\.|(?<![A-Za-z0-9])/");
    private static final Duration LONGEST_STEP = Duration.ofDays(40);

    @Override
    public void check(byte[] input) {
        String text = new String(input, UTF_8);
        if (LEAVES_FOLDER.matcher(text).find()) return;
        Scenario scenario;
        Meter meter;
        try {
            scenario = ScenarioReader.parse(NOWHERE, text);
            meter = ScenarioRunner.meterFor(scenario);
        } catch (ScenarioException refused) {
            return;
        }
        Console console = new Console(
                meter, Setup.of(scenario.seed(), RecordedLoads::read).in(scenario.folder()));
        for (Scenario.Step step : scenario.steps()) {
            if (asksForLongWork(step.words())) continue;
            Reply reply = console.execute(Words.join(step.words()));
            assertTrue(reply.json().matches("\\{[ -~]*}"), "a reply is not one line of JSON");
            assertTrue(reply.fields().containsKey("remaining_kwh"));
        }
    }

    /** Years of metering, or a million repeats, are allowed, and would look like a hang. */
    private static boolean asksForLongWork(List<String> words) {
        boolean repeats = words.get(0).equals("repeat") && words.size() > 2;
        if (repeats && !words.get(1).matches("\\d{1,2}")) return true;
        try {
            Duration time = Times.duration(String.join(" ", words.subList(repeats ? 3 : 1, words.size())));
            return time.compareTo(repeats ? Duration.ofDays(1) : LONGEST_STEP) > 0;
        } catch (IllegalArgumentException noDuration) {
            return false;
        }
    }

    @Override
    public List<byte[]> seeds() throws IOException {
        List<byte[]> seeds = new ArrayList<>(FuzzTarget.files("test-vectors/scenarios", Scenario.ENDING));
        new Console(Meter.inMemory(TestMeters.STS, TestMeters.START), Setup.of(1, RecordedLoads::read))
                .verbs()
                .forEach(verb -> seeds.addAll(FuzzTarget.texts("buy 5\n" + verb.usage() + "\nhelp " + verb.name())));
        return seeds;
    }
}
