package org.prepago.tools.lab.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import java.util.function.Consumer;
import org.prepago.tools.client.io.Scratch;
import org.prepago.tools.client.io.UsageException;

/** A million linked meters on PostgreSQL, with sales alongside. */
final class LinkedBenchmark extends Benchmark {
    static final int METERS = 1_000_000;

    private static final String VARIABLE = "PREPAGO_BENCH_DB";
    private static final int LEAST_METERS = 100;
    private static final int MOST_METERS = 10 * METERS;

    LinkedBenchmark() {
        super(
                "linked",
                "A million meters' reports through Mosquitto, on the PostgreSQL database that " + VARIABLE + " names",
                METERS,
                List.of("-Xmx1g", "-XX:+UseSerialGC"));
    }

    @Override
    Measurement run(int meters, Consumer<String> progress) {
        String url = System.getenv(VARIABLE);
        if (url == null)
            throw new UsageException("set " + VARIABLE + " to the JDBC URL of an empty PostgreSQL database");
        if (meters < LEAST_METERS || meters > MOST_METERS)
            throw new UsageException("--size must be from " + LEAST_METERS + " to " + MOST_METERS);
        try {
            Path folder = Files.createTempDirectory("prepago-linked-");
            try (CrowdDatabase database = new CrowdDatabase(url);
                    LoopbackMosquitto broker = new LoopbackMosquitto(folder);
                    Uplinks uplinks = new Uplinks(broker.url)) {
                return new LinkedRun(meters, database, broker.url, uplinks, progress)
                        .measure(folder.resolve("data"), url);
            } finally {
                Scratch.delete(folder);
            }
        } catch (IOException | SQLException e) {
            throw new IllegalStateException(e);
        }
    }
}
