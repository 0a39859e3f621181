package org.prepago.meter.scenario;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import org.prepago.meter.Meter;
import org.prepago.meter.console.Console;
import org.prepago.meter.console.Expectation;
import org.prepago.meter.console.LoadReader;
import org.prepago.meter.console.Reply;
import org.prepago.meter.console.Setup;
import org.prepago.meter.console.Words;
import org.prepago.meter.flash.Flash;
import org.prepago.meter.flash.FlashException;
import org.prepago.meter.flash.MemoryMedium;
import org.prepago.meter.flash.PrivateFiles;
import org.prepago.meter.scenario.Scenario.Step;

/** Runs a scenario on the built-in firmware. */
public final class ScenarioRunner {
    private ScenarioRunner() {}

    /**
     * Goes on past an {@code expect} that does not hold, but stops at a command that fails, unless the next line expects
     * its error.
     *
     * @param trace hears of each step
     * @throws ScenarioException if the scenario's flash file cannot be used
     */
    public static Outcome run(Scenario scenario, LoadReader loads, BiConsumer<Step, Reply> trace) {
        long began = System.nanoTime();
        List<String> failures = new ArrayList<>();
        List<String> errors = new ArrayList<>();
        try (Meter meter = meterFor(scenario)) {
            Console console =
                    new Console(meter, Setup.of(scenario.seed(), loads).in(scenario.folder()));
            List<Step> steps = scenario.steps();
            for (int i = 0; i < steps.size() && errors.isEmpty(); i++) {
                Step step = steps.get(i);
                Reply reply = console.execute(Words.join(step.words()));
                trace.accept(step, reply);
                Optional<String> problem =
                        reply.error().map(error -> scenario.file() + ":" + step.line() + ": " + error);
                if (reply.isUnmet()) {
                    problem.ifPresent(failures::add);
                } else if (i + 1 == steps.size() || !expectsError(steps.get(i + 1))) {
                    problem.ifPresent(errors::add);
                }
                if (reply.isLast() && i + 1 < steps.size()) {
                    errors.add(scenario.file() + ":" + step.line() + ": the lines after 'quit' would never run");
                }
            }
        }
        Duration took = Duration.ofNanos(System.nanoTime() - began);
        return new Outcome(
                scenario.file().toString(), String.valueOf(scenario.file().getFileName()), took, failures, errors);
    }

    /** The meter as it is before the first step. */
    public static Meter meterFor(Scenario scenario) {
        MemoryMedium flash = scenario.flash().map(ScenarioRunner::copyOf).orElseGet(MemoryMedium::new);
        try {
            return Meter.on(flash, scenario.profile(), scenario.start());
        } catch (FlashException | IllegalArgumentException e) {
            throw new ScenarioException(scenario.flash().orElse(scenario.file()) + ": " + e.getMessage());
        }
    }

    private static MemoryMedium copyOf(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            return new MemoryMedium(in.readNBytes(Flash.MAX_BYTES + 1));
        } catch (IOException e) {
            String cause = e instanceof NoSuchFileException ? "there is no such file" : PrivateFiles.reason(e);
            throw new ScenarioException("cannot read " + file + ": " + cause);
        }
    }

    private static boolean expectsError(Step step) {
        return step.verb().equals("expect")
                && Expectation.parse(step.arguments()).stream()
                        .anyMatch(expectation -> expectation.field().equals("error"));
    }
}
