package org.prepago.tools.cli.vectors;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.time.Duration;
import java.time.InstantSource;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.prepago.meter.flash.PrivateFiles;
import org.prepago.meter.scenario.Scenario;
import org.prepago.tools.cli.Subcommand;
import org.prepago.tools.cli.TableFiles;
import org.prepago.tools.cli.WaitLimit;
import org.prepago.tools.client.io.ExitStatus;
import org.prepago.tools.client.io.Json;
import org.prepago.tools.client.io.UsageException;
import org.prepago.tools.rig.device.Address;
import org.prepago.tools.rig.device.DeviceException;
import org.prepago.tools.rig.explore.Difference;
import org.prepago.tools.rig.explore.Explorer;
import org.prepago.tools.rig.suite.Feature;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "explore",
        description = "Runs random sequences on a device and on the built-in firmware. If they differ, saves the"
                + " shortest such sequence as a scenario, and exits 1.",
        sortOptions = false,
        footer = "%nExample: prepago vectors explore --device exec:./my-firmware --supports ea07 --time 5m")
final class ExploreCommand extends Subcommand {
    private static final int USUAL_RUNS = 500;

    @Mixin
    private DeviceOptions device = new DeviceOptions();

    @Option(names = "--seed", paramLabel = "N", description = "Fixes every sequence; 1 by default.")
    private long seed = 1;

    @Option(
            names = "--runs",
            paramLabel = "N",
            description = "The most sequences to try; " + USUAL_RUNS + " by default, or no limit with --time.")
    private @Nullable Integer runs;

    @Option(names = "--time", paramLabel = "TIME", description = "How long to search, such as 90s or 8h.")
    private @Nullable String time;

    @Option(names = "--out", paramLabel = "DIR", description = "Where to save the scenario; explored by default.")
    private Path folder = Path.of("explored");

    @Option(names = "--tables", paramLabel = "FILE", description = "EA07 tables, in place of the sample ones.")
    private @Nullable Path tables;

    @Option(names = "--json", description = "Prints the outcome as JSON, and the explanation on standard error.")
    private boolean json;

    private @Nullable Path saved;

    @Override
    public Integer call() {
        Address address = device.address().orElseThrow(() -> new UsageException("say which --device to explore"));
        Set<Feature> features = device.supports();
        Duration patience = device.limit();
        Optional<Duration> searchTime = searchTime();
        if (runs != null && runs < 1) {
            throw new UsageException("--runs must be at least 1");
        }
        int mostRuns = runs != null ? runs : searchTime.isPresent() ? Integer.MAX_VALUE : USUAL_RUNS;
        Optional<Path> tableFile = Optional.ofNullable(tables);
        tableFile.ifPresent(TableFiles::read);
        prepareFolder();
        Explorer.Result result;
        try {
            result = new Explorer(() -> address.open(patience), features, tableFile, InstantSource.system())
                    .explore(seed, mostRuns, searchTime, (run, difference) -> {
                        if (saved == null) {
                            err().println("prepago: run " + run + " differs at step " + difference.length()
                                    + "; shrinking it");
                            err().flush();
                        }
                        save(run, difference);
                    });
        } catch (DeviceException e) {
            throw new UsageException(e);
        }
        result.difference()
                .or(result::loss)
                .filter(difference -> difference.length() > 0)
                .ifPresent(difference -> save(result.runs(), difference));
        if (result.ending() == Explorer.Ending.AGREED && !result.unreported().isEmpty()) {
            err().println("prepago: warning: --supports asks for fields that the device never reported, so these were"
                    + " not compared: " + String.join(", ", result.unreported()));
        }
        explain(result, json ? err() : out());
        if (json) {
            asJson(result).print(out());
        }
        return result.ending() == Explorer.Ending.AGREED ? ExitStatus.SUCCESS : ExitStatus.CHECK_FAILED;
    }

    private Optional<Duration> searchTime() {
        try {
            return Optional.ofNullable(time).map(WaitLimit::duration);
        } catch (IllegalArgumentException e) {
            throw new UsageException("--time: " + e.getMessage());
        }
    }

    /** Before the search, so that a night's finding is not lost to a wrong path. */
    private void prepareFolder() {
        try {
            Files.delete(Files.createTempFile(Files.createDirectories(folder), ".explore", null));
        } catch (IOException e) {
            throw unwritable(e);
        }
    }

    /** Each shorter sequence replaces the last, so a run that is interrupted keeps its best. Older files stay. */
    private void save(long run, Difference difference) {
        String name = "seed-" + seed + "-run-" + run;
        for (int copy = 1; saved == null; copy++) {
            Path file = folder.resolve(name + (copy == 1 ? "" : "-" + copy) + Scenario.ENDING);
            saved = Files.exists(file, LinkOption.NOFOLLOW_LINKS) ? null : file;
        }
        String origin = "Found by vectors explore, in run " + run + " of seed " + seed + ".";
        try {
            PrivateFiles.replace(saved, difference.scenario(origin).getBytes(UTF_8));
        } catch (IOException e) {
            throw unwritable(e);
        }
    }

    private UsageException unwritable(IOException cause) {
        return new UsageException("cannot write in " + folder + ": " + PrivateFiles.reason(cause));
    }

    private void explain(Explorer.Result result, PrintWriter to) {
        result.difference().ifPresent(difference -> {
            to.println(
                    "DIFFERENT after " + count(difference.length(), "step") + ", shrunk from " + result.firstLength());
            to.println("  on a new meter: " + difference.meter());
            List<String> steps = difference.steps();
            for (int step = 1; step <= steps.size(); step++) {
                to.println("  " + step + ". " + steps.get(step - 1));
            }
            show(difference, to);
        });
        result.loss().ifPresent(loss -> {
            to.println("STOPPED at " + (loss.length() == 0 ? "a reset" : "step " + loss.length()));
            show(loss, to);
            if (loss.length() == 0 && result.difference().isEmpty()) {
                to.println("If the device cannot be this meter, name what it has with --supports: " + loss.meter());
            }
        });
        if (result.ending() == Explorer.Ending.DIFFERED_ONCE) {
            to.println(
                    "It did not happen again on a new connection: look for chance, or for state that outlives a reset.");
        }
        if (saved != null) {
            to.println("Saved as " + saved);
        }
        String outcome = switch (result.ending()) {
            case AGREED -> "no difference";
            case DIFFERED, DIFFERED_ONCE -> "1 difference";
            case LOST -> "the device failed";
        };
        to.println("seed " + seed + ", " + count(result.runs(), "run") + ", " + count(result.steps(), "step") + ": "
                + outcome);
    }

    private static void show(Difference difference, PrintWriter to) {
        difference.problems().forEach(problem -> to.println("  " + problem));
        if (!difference.lastLines().isEmpty()) {
            to.println("  last lines:");
            difference.lastLines().forEach(line -> to.println("    " + line));
        }
    }

    private static String count(long number, String noun) {
        return number + " " + noun + (number == 1 ? "" : "s");
    }

    private Json asJson(Explorer.Result result) {
        Json object = new Json()
                .with("outcome", result.ending().name().toLowerCase(Locale.ROOT))
                .with("seed", seed)
                .with("runs", Math.toIntExact(result.runs()));
        if (result.ending() == Explorer.Ending.AGREED) {
            object.with("not_compared", result.unreported());
        }
        result.difference()
                .or(result::loss)
                .ifPresent(difference -> object.with("steps", difference.steps())
                        .with("problems", difference.problems())
                        .with("last_lines", difference.lastLines()));
        return saved == null ? object : object.with("scenario", saved);
    }
}
