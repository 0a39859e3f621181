package org.prepago.tools.cli.lab;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.prepago.server.store.Json;
import org.prepago.tools.cli.Subcommand;
import org.prepago.tools.client.io.ExitStatus;
import org.prepago.tools.client.io.UsageException;
import org.prepago.tools.lab.benchmark.Benchmark;
import org.prepago.tools.lab.benchmark.Benchmarks;
import org.prepago.tools.lab.fleet.Jvm;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code prepago bench}. */
@Command(name = "bench", description = "Runs a benchmark beside its baseline, and prints both and the ratio.")
public final class BenchmarkCommand extends Subcommand {
    @Parameters(paramLabel = "NAME", arity = "0..1", description = "The benchmark. Without it, they are listed.")
    private @Nullable String name;

    @Option(names = "--size", paramLabel = "N", description = "How much work, in place of the size of its target.")
    private @Nullable Integer size;

    @Option(
            names = "--tariff",
            paramLabel = "FILE",
            description = "For pricing: a URDB tariff, in place of a made-up one.")
    private @Nullable Path tariff;

    @Option(names = "--load", paramLabel = "FILE", description = "For pricing: a year of hourly load.")
    private @Nullable Path load;

    @Option(
            names = "--bills",
            paramLabel = "FILE",
            description = "For pricing: the months' expected bills, as CSV with tariff_file, load_file and total.")
    private @Nullable Path bills;

    @Option(names = "--json", description = "Prints one JSON object.")
    private boolean json;

    @Override
    public Integer call() throws IOException, InterruptedException {
        if (name == null) {
            StringBuilder list = new StringBuilder("name a benchmark:");
            Benchmarks.ALL.forEach(
                    each -> list.append(String.format(Locale.ROOT, "%n  %-10s %s", each.name(), each.summary())));
            throw new UsageException(list.toString());
        }
        Benchmark benchmark = Benchmarks.named(name);
        int work = size == null ? benchmark.usualSize() : size;
        if (work < 1) {
            throw new UsageException("--size must be at least 1");
        }
        List<String> arguments = new ArrayList<>(List.of(benchmark.name(), Integer.toString(work)));
        List<Path> files =
                Stream.of(tariff, load, bills).filter(Objects::nonNull).toList();
        if (files.size() % 3 != 0) throw new UsageException("give --tariff, --load and --bills together");
        files.forEach(file -> arguments.add(file.toString()));
        Process process = Jvm.start(benchmark.jvmOptions(), Benchmarks.class.getName(), arguments);
        List<String> lines = process.inputReader().lines().toList();
        int status = process.waitFor();
        if (status != ExitStatus.SUCCESS) {
            lines.forEach(err()::println);
            err().println("prepago: the benchmark did not finish");
            return status == ExitStatus.BAD_INPUT ? status : ExitStatus.CHECK_FAILED;
        }
        String line = lines.get(lines.size() - 1);
        JsonNode result = Json.MAPPER.readTree(line);
        if (json) {
            out().println(line);
        } else {
            print(result, out());
        }
        return result.path("faults").isEmpty() ? ExitStatus.SUCCESS : ExitStatus.CHECK_FAILED;
    }

    private static void print(JsonNode result, PrintWriter out) {
        String unit = " " + result.path("unit").asText() + ": ";
        out.println("measured  " + number(result.path("value")) + unit
                + result.path("work").asText());
        out.println("baseline  " + number(result.path("baseline")) + unit
                + result.path("baseline_work").asText());
        out.println("ratio     " + number(result.path("ratio")));
        out.println("target    " + result.path("target").asText()
                + (result.path("met").asBoolean() ? ": met" : ": NOT met"));
        result.path("details")
                .properties()
                .forEach(detail -> out.println("          " + detail.getKey() + " " + number(detail.getValue())));
        result.path("faults").forEach(fault -> out.println("FAULT     " + fault.asText()));
    }

    private static String number(JsonNode value) {
        return value.decimalValue().toPlainString();
    }
}
