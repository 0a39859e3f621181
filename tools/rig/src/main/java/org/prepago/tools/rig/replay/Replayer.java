package org.prepago.tools.rig.replay;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.prepago.meter.scenario.Outcome;
import org.prepago.meter.scenario.Scenario;
import org.prepago.meter.scenario.ScenarioException;
import org.prepago.meter.scenario.ScenarioRunner;
import org.prepago.pricing.regulation.calculation.CalculationException;
import org.prepago.pricing.tariff.TariffException;
import org.prepago.pricing.text.NumberStyle;
import org.prepago.pricing.text.Row;
import org.prepago.pricing.text.Table;
import org.prepago.pricing.text.TextException;
import org.prepago.pricing.text.TextFile;
import org.prepago.pricing.text.Texts;
import org.prepago.tools.client.io.UsageException;
import org.prepago.tools.rig.device.DeviceException;
import org.prepago.tools.rig.scenario.RecordedLoads;
import org.prepago.tools.rig.scenario.ScenarioFiles;
import org.prepago.tools.rig.token.Digits;

/** Replays vector files. A case that does not hold is a failure, and a file that cannot be trusted is an error. */
public final class Replayer {
    private final ReplayTarget target;
    private final Consumer<Outcome> listener;
    private final Consumer<String> skipped;
    private final NumberStyle decimal;

    /** @param skipped hears why a file or a row is not counted, and what had to be assumed */
    public Replayer(ReplayTarget target, NumberStyle decimal, Consumer<Outcome> listener, Consumer<String> skipped) {
        this.decimal = decimal;
        this.skipped = skipped;
        this.target = target;
        this.listener = listener;
    }

    /** A file itself, or the vector files anywhere under a folder, in order of name. */
    public static List<Path> find(Path path) {
        if (!Files.isDirectory(path)) {
            return List.of(path);
        }
        Path inside = path.resolve(".");
        try (Stream<Path> all = Files.walk(inside)) {
            List<Path> files = all.filter(
                            file -> String.valueOf(file.getFileName()).matches("(?i)[^.].*\\.(csv|tsv|scenario)"))
                    .filter(Files::isRegularFile)
                    .map(file -> path.resolve(inside.relativize(file)))
                    .sorted()
                    .toList();
            if (files.isEmpty()) {
                throw new UsageException(path + " has no cases: it holds no .csv or .scenario file");
            }
            return files;
        } catch (IOException | UncheckedIOException e) {
            throw new UsageException("cannot read all of " + path + ": " + e.getMessage());
        }
    }

    /** About how many cases a file holds, for a progress bar. */
    public static long estimate(Path file) {
        if (isScenario(file) || !Files.isRegularFile(file)) {
            return 1;
        }
        try (Stream<String> lines = Files.lines(file, StandardCharsets.ISO_8859_1)) {
            return Math.max(1, lines.count() - 1);
        } catch (IOException | UncheckedIOException reportedWhenItIsReplayed) {
            return 1;
        }
    }

    public void replay(Path file) {
        try {
            if (isScenario(file)) {
                replayScenario(ScenarioFiles.read(file));
            } else {
                replayTable(file);
            }
        } catch (IOException e) {
            unusable(file, Texts.unreadable(file, e).getMessage());
        } catch (TextException e) {
            unusable(file, file + ": " + e.getMessage());
        } catch (UsageException | ScenarioException e) {
            unusable(file, String.valueOf(e.getMessage()));
        }
    }

    private static boolean isScenario(Path file) {
        return file.toString().toLowerCase(Locale.ROOT).endsWith(Scenario.ENDING);
    }

    private void replayScenario(Scenario scenario) {
        Path file = scenario.file();
        if (scenario.steps().stream().noneMatch(step -> step.verb().equals("expect"))) {
            throw new UsageException(file + " has no cases: it expects nothing");
        }
        if (target.outside() && target.rig().resets() && scenario.flash().isPresent()) {
            skipped.accept("skipped " + file + ": only the built-in firmware can start from a flash file");
        } else if (target.outside()) {
            long began = System.nanoTime();
            List<String> failures = DeviceScenario.run(scenario, target.rig());
            listener.accept(new Outcome(
                    file.toString(), String.valueOf(file.getFileName()), since(began), failures, List.of()));
        } else {
            listener.accept(ScenarioRunner.run(scenario, RecordedLoads::read, (step, reply) -> {}));
        }
    }

    private void replayTable(Path file) throws IOException {
        try (Table table = open(file)) {
            Layout layout = Layout.ALL.stream()
                    .filter(each -> each.columns().stream().allMatch(table::has))
                    .findFirst()
                    .orElseThrow();
            table.expectNumbers(decimal, Layout.QUANTITIES);
            table.skipTotals(layout.columns().subList(0, 1), remark -> skipped.accept(file + ": " + remark));
            Consumer<Case> checker = layout.checker().apply(target);
            Optional<Row> row = table.next();
            if (row.isEmpty()) {
                throw new TextException("it has no cases, only a header");
            }
            for (; row.isPresent(); row = table.next()) {
                listener.accept(check(file, row.get().line(), new Case(table, row.get()), checker));
            }
        }
    }

    private static Table open(Path file) throws IOException {
        try {
            return Table.of(
                    TextFile.of(file), Layout.ALL.stream().map(Layout::columns).toList());
        } catch (TextException e) {
            throw e.getMessage().startsWith("no header row")
                    ? new TextException(
                            "no cases: unknown layout, or no header row; test-vectors/README.md lists each layout's columns")
                    : e;
        }
    }

    private static Outcome check(Path file, long line, Case row, Consumer<Case> checker) {
        long began = System.nanoTime();
        String place = file + ":" + line + ": ";
        List<String> errors = List.of();
        try {
            checker.accept(row);
        } catch (Digits.DamagedException e) {
            errors = List.of(place + e.getMessage());
        } catch (IllegalArgumentException
                | ArithmeticException
                | TariffException
                | CalculationException
                | DeviceException e) {
            row.fail(String.valueOf(e.getMessage()).replaceFirst("^line \\d+: ", ""));
        }
        return new Outcome(
                file.toString(),
                "line " + line,
                since(began),
                row.failures().stream().map(place::concat).toList(),
                errors);
    }

    private void unusable(Path file, String message) {
        listener.accept(new Outcome(file.toString(), "the file", Duration.ZERO, List.of(), List.of(message)));
    }

    private static Duration since(long began) {
        return Duration.ofNanos(System.nanoTime() - began);
    }
}
