package org.prepago.tools.lab.benchmark;

import java.io.IOException;
import java.sql.SQLException;
import java.util.List;
import java.util.function.Consumer;
import org.prepago.tools.client.io.Scratch;
import org.prepago.tools.client.io.UsageException;
import org.prepago.tools.lab.fleet.Sandbox;

/** The work of {@link SalesBenchmark} on PostgreSQL, against its own tool writing the same bare rows. */
final class PostgresBenchmark extends Benchmark {
    private static final String VARIABLE = "PREPAGO_BENCH_DB";

    PostgresBenchmark() {
        super(
                "postgres",
                "The same sales on the empty PostgreSQL database that " + VARIABLE + " names, against pgbench",
                SalesRounds.METERS,
                serialHeap(512));
    }

    @Override
    Measurement run(int meters, Consumer<String> progress) {
        String url = System.getenv(VARIABLE);
        if (url == null)
            throw new UsageException("set " + VARIABLE + " to the JDBC URL of an empty PostgreSQL database");
        try (Scratch scratch = Scratch.create("prepago-bench");
                Pgbench pgbench = new Pgbench(url, scratch.folder(), meters)) {
            return new SalesRounds(List.of(Sandbox.storingIn(VARIABLE)), "pgbench, 12 rows each, numbered in order", 50)
                    .measure(meters, pgbench::write, progress);
        } catch (IOException | SQLException e) {
            throw new UsageException("the baseline cannot write: " + e.getMessage());
        }
    }
}
