package org.prepago.tools.lab.benchmark;

import java.io.IOException;
import java.math.BigDecimal;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Consumer;
import org.prepago.server.installation.Installation;
import org.prepago.server.installation.StartException;
import org.prepago.server.store.jdbc.Databases;
import org.prepago.server.verification.Verdict;
import org.prepago.server.verification.Verification;
import org.prepago.server.verification.VerifiedCheckpoint;
import org.prepago.tools.client.io.Scratch;
import org.prepago.tools.client.io.UsageException;
import org.prepago.tools.lab.fleet.Sandbox;

/** Verification against a bare read of every value in the same database. Its heap is far smaller than the log. */
final class AuditBenchmark extends Benchmark {
    private static final String KEPT_VARIABLE = "PREPAGO_BENCH_DATA";
    private static final int STORED = 1_000_000;
    private static final int ROUNDS = 2;
    // The short run has one sale to check for every so many that are stored.
    private static final int DAYS = 100;
    private static final int DOLLARS = 10;

    /** Storing the sales takes minutes, so {@code growth} can leave its installation for this benchmark. */
    static Optional<Path> keptFolder() {
        return Optional.ofNullable(System.getenv(KEPT_VARIABLE)).map(Path::of);
    }

    AuditBenchmark() {
        super("audit", "Verifying 1,000,000 sales in a heap of 64 MiB", STORED, serialHeap(64));
    }

    @Override
    Measurement run(int stored, Consumer<String> progress) {
        try (Scratch scratch = Scratch.create("prepago-bench")) {
            Path data = keptFolder().orElse(scratch.folder().resolve("data"));
            List<String> faults = new ArrayList<>();
            if (!Files.exists(data.resolve("prepago.db"))) {
                try (Shops shops = new Shops(Optional.of(data), Math.min(Shops.METERS, stored))) {
                    shops.fillTo(stored, progress);
                    faults.addAll(shops.faults());
                }
            }
            progress.accept("Reading and verifying, " + ROUNDS + " times each.");
            return measure(data, faults);
        } catch (IOException | SQLException | StartException e) {
            throw new UsageException("the sales cannot be read: " + e.getMessage());
        }
    }

    private static Measurement measure(Path data, List<String> faults) throws SQLException, IOException {
        Installation installation = Installation.at(data, Optional.empty(), InstantSource.system(), new SecureRandom());
        long bare = Long.MAX_VALUE;
        long verifying = Long.MAX_VALUE;
        long rows = 0;
        long sales = 0;
        Optional<VerifiedCheckpoint> kept = Optional.empty();
        for (int round = 0; round < ROUNDS; round++) {
            long began = System.nanoTime();
            rows = readEveryRow(data.resolve("prepago.db"));
            long between = System.nanoTime();
            Verification done = installation.verify(List.of(), Optional.empty());
            Verdict verdict = done.verdict();
            kept = done.reached();
            verifying = Math.min(verifying, System.nanoTime() - between);
            bare = Math.min(bare, between - began);
            if (verdict instanceof Verdict.Sound sound) sales = sound.sales();
            else faults.add(verdict.summary());
        }
        Map<String, BigDecimal> details = new LinkedHashMap<>();
        details.put("rows", BigDecimal.valueOf(rows));
        details.put("database_mib", Figures.mebibytes(Files.size(data.resolve("prepago.db"))));
        if (kept.isPresent()) {
            long day = sellAnotherDay(data, Math.max(1, sales / DAYS));
            details.put("short_run_sales", BigDecimal.valueOf(day));
            details.put("short_run_seconds", Figures.seconds(shortRun(installation, kept, day, faults)));
        }
        return new Measurement(
                "seconds",
                new Measurement.Figure("verifying " + sales + " sales", Figures.seconds(verifying)),
                new Measurement.Figure("a bare read of every row", Figures.seconds(bare)),
                STORED + " sales within 3 times the baseline, in a heap of 64 MiB",
                sales >= STORED && verifying <= 3 * bare,
                details,
                faults);
    }

    /** Sells once to each of so many meters, or to all if they are fewer, and gives the number of sales. */
    private static long sellAnotherDay(Path data, long most) throws SQLException, IOException {
        List<String> meters = new ArrayList<>();
        try (Connection connection = DriverManager.getConnection(Databases.sqliteUrl(data.resolve("prepago.db")));
                Statement statement = connection.createStatement();
                ResultSet numbers = statement.executeQuery("SELECT number FROM meters LIMIT " + most)) {
            while (numbers.next()) meters.add(numbers.getString(1));
        }
        try (Sandbox server = new Sandbox(Optional.of(data), List.of("-Xmx512m"));
                HttpConnection line = new HttpConnection(
                        URI.create(server.client().address()),
                        Files.readString(data.resolve("admin.key")).strip())) {
            for (String meter : meters) line.buy(UUID.randomUUID().toString(), meter, DOLLARS);
            // This signs the log, so that a later run on the same folder finds nothing unsealed.
            server.client().call("GET", "/v1/audit/checkpoint", null);
        }
        return meters.size();
    }

    private static long shortRun(
            Installation installation, Optional<VerifiedCheckpoint> since, long sales, List<String> faults) {
        long best = Long.MAX_VALUE;
        for (int round = 0; round < ROUNDS; round++) {
            long began = System.nanoTime();
            Verdict verdict = installation.verify(List.of(), since).verdict();
            best = Math.min(best, System.nanoTime() - began);
            if (!(verdict instanceof Verdict.Sound sound && sound.sales() == sales))
                faults.add("after " + sales + " more sales, the short run gave: " + verdict.summary());
        }
        return best;
    }

    private static long readEveryRow(Path file) throws SQLException {
        long count = 0;
        try (Connection connection = DriverManager.getConnection(Databases.sqliteUrl(file));
                Statement statement = connection.createStatement()) {
            List<String> tables = new ArrayList<>();
            try (ResultSet names = statement.executeQuery("SELECT name FROM sqlite_master WHERE type = 'table'")) {
                while (names.next()) tables.add(names.getString(1));
            }
            for (String table : tables) {
                try (ResultSet rows = statement.executeQuery("SELECT * FROM " + table)) {
                    count += read(rows);
                }
            }
        }
        return count;
    }

    // Each column by its declared type, which is the driver's fastest way.
    private static long read(ResultSet rows) throws SQLException {
        char[] types = new char[rows.getMetaData().getColumnCount()];
        for (int i = 0; i < types.length; i++) {
            String type = rows.getMetaData().getColumnTypeName(i + 1);
            types[i] = type.contains("INT") ? 'n' : type.equals("BLOB") ? 'b' : 't';
        }
        long count = 0;
        for (; rows.next(); count++) {
            for (int i = 0; i < types.length; i++) {
                if (types[i] == 'n') rows.getLong(i + 1);
                else if (types[i] == 'b') rows.getBytes(i + 1);
                else rows.getString(i + 1);
            }
        }
        return count;
    }
}
