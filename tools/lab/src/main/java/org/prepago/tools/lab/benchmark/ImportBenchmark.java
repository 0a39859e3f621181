package org.prepago.tools.lab.benchmark;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.HdrHistogram.Histogram;
import org.prepago.protocol.sts.MeterNumber;
import org.prepago.tools.client.io.Scratch;
import org.prepago.tools.lab.fleet.Jvm;

/** A terminal's sales while {@code prepago meters import} runs, against the same sales with no import. */
final class ImportBenchmark extends Benchmark {
    private static final String COMMAND = "org.prepago.tools.Prepago";
    private static final int METERS = 10_000;
    private static final int SALES_A_SECOND = 50;
    private static final int LOOKS_A_SECOND = 20;
    private static final BigDecimal P99_MILLISECONDS = BigDecimal.valueOf(250);

    ImportBenchmark() {
        super("import", "Sales while 10,000 meters are imported", METERS, serialHeap(256));
    }

    @Override
    Measurement run(int meters, Consumer<String> progress) {
        try (Scratch scratch = Scratch.create("prepago-bench");
                Shops shops = new Shops(Optional.empty(), Math.max(1, meters / 10))) {
            Path profiles = scratch.folder().resolve("profiles");
            List<String> arguments = prepare(scratch.folder(), profiles, shops, meters);
            shops.sellAtRandom(Math.max(1, meters / 2), Optional.empty());

            progress.accept("Selling with no import.");
            Histogram alone = shops.sellDuring(
                    new CompletableFuture<>().completeOnTimeout(true, meters, TimeUnit.MILLISECONDS),
                    1,
                    SALES_A_SECOND);

            progress.accept("Selling while " + meters + " meters are imported.");
            long began = System.nanoTime();
            Process command = Jvm.start(List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC"), COMMAND, arguments);
            Histogram during = shops.sellDuring(
                    CompletableFuture.runAsync(() -> awaitAnswer(command, profiles)), 1, SALES_A_SECOND);
            long answered = System.nanoTime() - began;
            int status = command.onExit().join().exitValue();
            long ended = System.nanoTime() - began;

            List<String> faults = new ArrayList<>(shops.verify());
            if (status != 0) faults.add("the import ended with status " + status);
            else faults.addAll(check(shops, profiles, meters));
            Map<String, BigDecimal> details = new LinkedHashMap<>();
            details.put("sales_meanwhile", BigDecimal.valueOf(during.getTotalCount()));
            details.put("sale_p50_ms", Figures.percentile(during, 50));
            details.put("slowest_sale_ms", Figures.milliseconds(during.getMaxValue()));
            details.put("baseline_slowest_sale_ms", Figures.milliseconds(alone.getMaxValue()));
            details.put("until_answered_seconds", Figures.seconds(answered));
            details.put("whole_command_seconds", Figures.seconds(ended));
            BigDecimal p99 = Figures.percentile(during, 99);
            return new Measurement(
                    "ms",
                    new Measurement.Figure("a sale's p99 during an import of " + meters + " meters", p99),
                    new Measurement.Figure("a sale's p99 with no import", Figures.percentile(alone, 99)),
                    "a p99 under 250 ms, during an import of " + METERS,
                    meters >= METERS && p99.compareTo(P99_MILLISECONDS) < 0,
                    details,
                    faults);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Writes the list and an operator's key, and gives the command's arguments. */
    private static List<String> prepare(Path folder, Path profiles, Shops shops, int meters) throws IOException {
        Stream<String> rows = IntStream.range(0, meters)
                .mapToObj(row -> number(row) + ",ec/residential,Customer " + row + ",R-" + row + ",House " + row + ",F"
                        + row % 40);
        Path list = Files.write(
                folder.resolve("meters.csv"),
                Stream.concat(Stream.of("meter,tariff,name,reference,address,feeder"), rows)
                        .toList());
        String key = shops.server
                .client()
                .call("POST", "/v1/users", Map.of("id", "importer", "role", "operator"))
                .get("key")
                .asText();
        return List.of(
                "meters",
                "import",
                list.toString(),
                "--profiles=" + profiles,
                "--key-file=" + Files.writeString(folder.resolve("operator.key"), key),
                "--server=" + shops.server.client().address());
    }

    private static String number(int row) {
        return MeterNumber.of("01", row).digits();
    }

    // Sales while the command only saves its files would dilute those that had to wait.
    private static void awaitAnswer(Process command, Path profiles) {
        Path first = profiles.resolve(number(0) + ".json");
        while (command.isAlive() && first.toFile().length() == 0) Figures.waitFor(System.nanoTime(), 1, LOOKS_A_SECOND);
    }

    private static List<String> check(Shops shops, Path profiles, int meters) throws IOException {
        List<String> faults = new ArrayList<>();
        try (HttpConnection line = shops.connectAsAdmin()) {
            for (int row = 0; row < meters && faults.isEmpty(); row++) {
                if (!Files.readString(profiles.resolve(number(row) + ".json")).contains("decoder_key"))
                    faults.add("the profile of meter " + number(row) + " has no key");
                if (line.get("/v1/meters/" + number(row) + "/customer") != 200
                        || !line.lastReply().contains("\"Customer " + row + "\""))
                    faults.add("meter " + number(row) + " is not registered with its customer");
            }
        }
        return faults;
    }
}
