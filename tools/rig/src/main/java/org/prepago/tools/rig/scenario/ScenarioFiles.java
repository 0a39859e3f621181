package org.prepago.tools.rig.scenario;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.prepago.meter.console.Reply;
import org.prepago.meter.console.ScenarioPlayer;
import org.prepago.meter.console.Words;
import org.prepago.meter.scenario.Outcome;
import org.prepago.meter.scenario.Scenario;
import org.prepago.meter.scenario.ScenarioException;
import org.prepago.meter.scenario.ScenarioReader;
import org.prepago.meter.scenario.ScenarioRunner;
import org.prepago.pricing.text.TextException;
import org.prepago.pricing.text.Texts;
import org.prepago.tools.client.io.UsageException;

/** Finds scenario files, and reads them in whatever encoding they were saved. */
public final class ScenarioFiles {
    private static final int MOST_CHARACTERS = 16 << 20;

    private ScenarioFiles() {}

    public static Scenario read(Path file) {
        try {
            return ScenarioReader.parse(file, Texts.read(file, MOST_CHARACTERS));
        } catch (TextException e) {
            throw new UsageException(e);
        }
    }

    /** Runs one for a console, as {@link ScenarioPlayer} says. */
    public static List<String> play(Path file, BiConsumer<String, Reply> steps) {
        try {
            if (Files.isDirectory(file)) {
                throw new UsageException(
                        file + " is a folder. Name one scenario in it, or run them all with 'prepago meter run'");
            }
            Outcome outcome = ScenarioRunner.run(
                    read(file), RecordedLoads::read, (step, reply) -> steps.accept(Words.join(step.words()), reply));
            return Stream.concat(outcome.failures().stream(), outcome.errors().stream())
                    .toList();
        } catch (UsageException | ScenarioException e) {
            throw new IllegalArgumentException(e.getMessage(), e);
        }
    }

    /** A file itself, or the scenarios anywhere under a folder, in order of name. */
    public static List<Path> find(Path path) {
        if (!Files.isDirectory(path)) {
            return List.of(path);
        }
        try (Stream<Path> all = Files.walk(path.resolve("."))) {
            return all.filter(each -> each.toString().toLowerCase(Locale.ROOT).endsWith(Scenario.ENDING))
                    .filter(Files::isRegularFile)
                    .map(each -> path.resolve(path.resolve(".").relativize(each)))
                    .sorted()
                    .toList();
        } catch (IOException e) {
            throw new UsageException(Texts.unreadable(path, e));
        } catch (UncheckedIOException e) {
            throw new UsageException("cannot read all of " + path + ": " + e.getMessage());
        }
    }
}
