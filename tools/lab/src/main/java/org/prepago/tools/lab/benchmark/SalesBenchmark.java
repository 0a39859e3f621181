package org.prepago.tools.lab.benchmark;

import java.io.IOException;
import java.sql.SQLException;
import java.util.List;
import java.util.function.Consumer;
import org.prepago.tools.client.io.Scratch;
import org.prepago.tools.client.io.UsageException;

/** Durable, authenticated and audited sales over HTTP, against bare inserts into SQLite. */
final class SalesBenchmark extends Benchmark {
    SalesBenchmark() {
        super(
                "sales",
                "Durable sales over HTTP, from 64 terminals to 100,000 meters on SQLite",
                SalesRounds.METERS,
                serialHeap(512));
    }

    @Override
    Measurement run(int meters, Consumer<String> progress) {
        try (Scratch scratch = Scratch.create("prepago-bench");
                BareSales bare = new BareSales(scratch.folder().resolve("bare.db"), meters)) {
            return new SalesRounds(List.of(), "bare JDBC, 12 rows each, numbered in order, in batches of 64", 30)
                    .measure(meters, bare::write, progress);
        } catch (IOException | SQLException e) {
            throw new UsageException("the baseline cannot write: " + e.getMessage());
        }
    }
}
