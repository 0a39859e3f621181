package org.prepago.tools.lab.benchmark;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.prepago.pricing.text.Texts;
import org.prepago.tools.client.io.ExitStatus;
import org.prepago.tools.client.io.UsageException;

/** Every benchmark, and the main class of the JVM that one runs in. */
public final class Benchmarks {
    public static final List<Benchmark> ALL = List.of(
            new SalesBenchmark(),
            new GrowthBenchmark(),
            new PushBenchmark(),
            new StormBenchmark(),
            new AuditBenchmark(),
            new RepricingBenchmark(),
            new ImportBenchmark(),
            new TaxBenchmark(),
            new PostgresBenchmark(),
            new LinkedBenchmark(),
            new TokensBenchmark(),
            new PricingBenchmark(SyntheticYear::make),
            new QuotesBenchmark(),
            new StartBenchmark(),
            new MeteringBenchmark(),
            new FleetBenchmark(),
            new DlmsBenchmark(),
            new MarketBenchmark());

    private Benchmarks() {}

    /**
     * Prints a measurement as one line of JSON.
     *
     * @param arguments a benchmark's name, its size, and any files that it is given
     */
    public static void main(String[] arguments) {
        Thread watch = new Thread(Benchmarks::exitWithParent, "parent-watch");
        watch.setDaemon(true);
        watch.start();
        int status = ExitStatus.INTERNAL_ERROR;
        try {
            List<Path> files = Stream.of(arguments).skip(2).map(Path::of).toList();
            Benchmark benchmark =
                    files.isEmpty() ? named(arguments[0]) : named(arguments[0]).on(files);
            Measurement measurement = benchmark.run(Integer.parseInt(arguments[1]), System.err::println);
            System.out.println(measurement.json(arguments[0]));
            status = ExitStatus.SUCCESS;
        } catch (UsageException e) {
            System.err.println("prepago: " + e.getMessage());
            status = ExitStatus.BAD_INPUT;
        } catch (RuntimeException e) {
            e.printStackTrace();
        }
        System.exit(status);
    }

    public static Benchmark named(String name) {
        return ALL.stream()
                .filter(benchmark -> benchmark.name().equalsIgnoreCase(name))
                .findFirst()
                .orElseThrow(() -> new UsageException("there is no benchmark " + Texts.quote(name) + "; there are "
                        + String.join(", ", ALL.stream().map(Benchmark::name).toList())));
    }

    private static void exitWithParent() {
        try {
            System.in.transferTo(OutputStream.nullOutputStream());
        } catch (IOException e) {
            System.err.println("prepago: " + e.getMessage());
        }
        System.exit(ExitStatus.INTERNAL_ERROR);
    }
}
