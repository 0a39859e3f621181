package org.prepago.tools.rig.scenario;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import org.prepago.meter.Meter;
import org.prepago.meter.flash.Flash;
import org.prepago.meter.flash.FlashException;
import org.prepago.meter.flash.MemoryMedium;
import org.prepago.pricing.text.Texts;
import org.prepago.tools.client.io.UsageException;
import org.prepago.tools.rig.console.Console;
import org.prepago.tools.rig.console.Expectation;
import org.prepago.tools.rig.console.Reply;
import org.prepago.tools.rig.console.Setup;
import org.prepago.tools.rig.console.Words;
import org.prepago.tools.rig.scenario.Scenario.Step;

/** Runs a scenario on the built-in firmware. */
public final class ScenarioRunner {
    private ScenarioRunner() {}

    /**
     * Goes on past an {@code expect} that does not hold, but stops at a command that fails, unless the next line expects
     * its error.
     *
     * @param trace hears of each step
     * @throws UsageException if the scenario's flash file cannot be used
     */
    public static Outcome run(Scenario scenario, BiConsumer<Step, Reply> trace) {
        long began = System.nanoTime();
        List<String> failures = new ArrayList<>();
        List<String> errors = new ArrayList<>();
        try (Meter meter = meterFor(scenario)) {
            Console console = new Console(
                    meter, Setup.of(scenario.seed(), Optional.empty()).in(scenario.folder()));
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
            throw new UsageException(scenario.flash().orElse(scenario.file()) + ": " + e.getMessage());
        }
    }

    private static MemoryMedium copyOf(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            return new MemoryMedium(in.readNBytes(Flash.MAX_BYTES + 1));
        } catch (IOException e) {
            throw new UsageException(Texts.unreadable(file, e));
        }
    }

    private static boolean expectsError(Step step) {
        return step.verb().equals("expect")
                && Expectation.parse(step.arguments()).stream()
                        .anyMatch(expectation -> expectation.field().equals("error"));
    }
}
