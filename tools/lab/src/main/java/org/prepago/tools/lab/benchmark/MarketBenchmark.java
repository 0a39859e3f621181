package org.prepago.tools.lab.benchmark;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import de.siegmar.fastcsv.writer.CsvWriter;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.prepago.pricing.regulation.Calculations;
import org.prepago.pricing.tariff.Tariff;
import org.prepago.pricing.tariff.TariffCatalog;
import org.prepago.tools.client.io.Scratch;

/** Colombia's whole-market run, from file to file. */
final class MarketBenchmark extends Benchmark {
    private static final int ACCOUNTS = 1_000_000;
    private static final BigDecimal MOST_SECONDS = BigDecimal.valueOf(30);
    private static final List<String> CLASSES =
            List.of("stratum1", "stratum2", "stratum3", "stratum4", "stratum6", "commercial");

    MarketBenchmark() {
        super(
                "market",
                "Colombia's savings programme for a million accounts, in 512 MiB of heap",
                ACCOUNTS,
                List.of("-Xmx512m"));
    }

    @Override
    Measurement run(int size, Consumer<String> progress) {
        try (Scratch scratch = Scratch.create("prepago-market")) {
            Path accounts = scratch.folder().resolve("accounts.csv");
            Path result = scratch.folder().resolve("result.csv");
            List<String> faults = new ArrayList<>();
            progress.accept("writing and settling " + size + " accounts");
            write(accounts, size);
            BigDecimal whole = settle(accounts, result);
            check(result, size, faults);
            BigDecimal bare = readOnly(accounts, size, faults);
            progress.accept("and a quarter as many");
            write(accounts, Math.max(1, size / 4));
            BigDecimal quarter = settle(accounts, result);
            return new Measurement(
                    "seconds",
                    new Measurement.Figure(size + " accounts settled", whole),
                    new Measurement.Figure("the same file only read as CSV", bare),
                    "a million accounts in under 30 seconds and 512 MiB of heap",
                    size >= ACCOUNTS && whole.compareTo(MOST_SECONDS) < 0,
                    Map.of("quarter_size_seconds", quarter),
                    faults);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static void write(Path file, int size) throws IOException {
        Random random = new Random(1);
        try (CsvWriter csv = CsvWriter.builder().build(file)) {
            csv.writeRecord(
                    ("market,account,class,conditions,base_kwh,base_days,prior_kwh,prior_days,months,days,kwh,rate,cro,"
                                    + "subsistence_kwh,subsidised_rate")
                            .split(","));
            for (int i = 0; i < size; i++) {
                int kind = random.nextInt(CLASSES.size());
                boolean subsidised = kind < 3;
                csv.writeRecord(
                        "market " + random.nextInt(20),
                        Integer.toString(100_000_000 + i),
                        CLASSES.get(kind),
                        random.nextInt(20) == 0 ? "prepaid" : "",
                        list(random, 1, 100, 300),
                        "30",
                        list(random, 3, 100, 300),
                        list(random, 3, 28, 33),
                        "2024-06,2024-07,2024-08,2024-09",
                        list(random, 4, 28, 33),
                        list(random, 4, 100, 300),
                        "933.11,938.97,944.07,948.14",
                        "1810.45,1822.45,1834.45,1846.45",
                        subsidised ? "173,173,173,173" : "",
                        subsidised ? "466.555,469.485,472.035,474.07" : "");
            }
        }
    }

    private static String list(Random random, int count, int least, int bound) {
        return random.ints(count, least, bound).mapToObj(Integer::toString).collect(Collectors.joining(","));
    }

    private static BigDecimal settle(Path accounts, Path result) throws IOException {
        long began = System.nanoTime();
        try (InputStream in = Files.newInputStream(accounts);
                Writer out = Files.newBufferedWriter(result)) {
            Function<String, Tariff> tariffs =
                    id -> TariffCatalog.shipped().find(id).orElseThrow();
            if (Calculations.findBatch("co/market").orElseThrow().run(in, "accounts", tariffs, out, remark -> {}) > 0) {
                throw new IllegalStateException("the made-up accounts have a bad row");
            }
        }
        return secondsSince(began);
    }

    private static BigDecimal readOnly(Path accounts, int size, List<String> faults) throws IOException {
        long began = System.nanoTime();
        try (CsvReader<CsvRecord> rows = CsvReader.builder().ofCsvRecord(accounts)) {
            if (rows.stream().count() != size + 1L) {
                faults.add("the baseline read the wrong number of rows");
            }
        }
        return secondsSince(began);
    }

    /** Where somebody saved, a market's benefits must equal its surcharges. */
    private static void check(Path result, int size, List<String> faults) throws IOException {
        Map<String, BigDecimal> unshared = new HashMap<>();
        Set<String> saving = new TreeSet<>();
        long count = 0;
        try (CsvReader<NamedCsvRecord> rows = CsvReader.builder().ofNamedCsvRecord(result)) {
            for (NamedCsvRecord row : rows) {
                count++;
                BigDecimal net =
                        new BigDecimal(row.getField("surcharge")).subtract(new BigDecimal(row.getField("benefit")));
                unshared.merge(row.getField("market"), net, BigDecimal::add);
                if (!row.getField("saved_kwh").equals("0.00")) {
                    saving.add(row.getField("market"));
                }
            }
        }
        saving.stream()
                .filter(market -> unshared.getOrDefault(market, BigDecimal.ZERO).signum() != 0)
                .forEach(market -> faults.add("the pool of " + market + " was not shared out exactly"));
        if (count != size) {
            faults.add(count + " rows came out of " + size);
        }
    }

    private static BigDecimal secondsSince(long began) {
        return BigDecimal.valueOf(System.nanoTime() - began, 9).round(new MathContext(3));
    }
}
