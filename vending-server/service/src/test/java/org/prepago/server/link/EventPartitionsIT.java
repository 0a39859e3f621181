package org.prepago.server.link;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.prepago.server.store.Database.await;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.prepago.server.accounts.Meter;
import org.prepago.server.api.DrivenServer;
import org.prepago.server.api.Engine;
import org.prepago.server.audit.ObservedTime;
import org.prepago.server.installation.Operations;
import org.prepago.server.store.Transaction;

/** Events are kept for two days here, so one of day 0 expires on day 4. */
class EventPartitionsIT {
    private DrivenServer server;
    private Operations on;
    private Meter meter;
    private Meter earning;

    @BeforeEach
    void start(@TempDir Path folder) {
        server = new DrivenServer(Engine.POSTGRESQL, folder);
        on = server.operations;
        meter = server.newMeter("ec/residential");
        earning = server.newMeter("cr/ice/t-rp");
    }

    @AfterEach
    void stop() {
        if (server != null) server.close();
    }

    @Test
    void expiredPartitionsAreDroppedAndWhatMustStayMovesToTheRest() {
        for (int day = 0; day <= 5; day++) {
            step(day, 2);
            report(meter);
            report(earning);
        }

        assertEquals(List.of(3L, 4L, 5L, 6L), server.write(EventPartitions::periods));
        assertEquals(List.of("3 in 3", "4 in 4", "5 in 5", "6 in 6"), events(meter));
        assertEquals(List.of("1 in 0", "2 in 0", "3 in 3", "4 in 4", "5 in 5", "6 in 6"), events(earning));
    }

    @Test
    void anEventThatItsDateKeepsAlsoKeepsTheLaterOnes() {
        step(0, 2);
        report(meter);
        report(meter);
        server.write(tx -> tx.update("UPDATE meter_events SET received_at = received_at + 4 * 86400 WHERE serial = 2"));
        step(1, 2);
        report(meter);

        for (int day = 2; day <= 6; day++) step(day, 2);
        assertEquals(List.of("2 in 0", "3 in 0"), events(meter));

        step(7, 2);
        assertEquals(List.of(), events(meter));
    }

    @Test
    void aPartitionFullOfYoungDatesWaitsForThem() {
        step(0, 2);
        report(meter);
        server.write(
                tx -> tx.update(
                        "INSERT INTO meter_events (meter, serial, kind, received_at, body)"
                                + " SELECT meter, n, kind, received_at + 3 * 86400, body FROM meter_events, generate_series(2, 10002) n"));

        for (int day = 1; day <= 5; day++) step(day, 2);
        assertEquals(List.of(1L, 2L), server.write(EventPartitions::periods));

        step(6, 2);
        assertEquals(List.of(), events(meter));
    }

    @Test
    void aLongerPeriodMakesLongerPartitionsAndAShorterOneDropsThem() {
        for (int day = 0; day <= 6; day++) {
            step(day, 90);
            report(meter);
        }
        assertEquals(List.of(1L, 4L, 7L), server.write(EventPartitions::periods));

        step(7, 2);
        assertEquals(List.of("4 in 4", "5 in 4", "6 in 4", "7 in 7"), events(meter));
    }

    @Test
    void aReportThatHoldsTheTablePutsOffTheChangeAndNoEvent() {
        fillUntilDayThree();
        Retention retention = retention(4, 2);

        whileReading("SELECT COUNT(*) AS n FROM meter_events", tx -> {
            retention.step();
            report(meter);
            assertEquals(List.of(1L, 2L), server.write(EventPartitions::periods));
        });

        retention.step();
        assertEquals(List.of("2 in 2"), events(meter));
    }

    @Test
    void aBackupThatBeganBeforeEventsWereMovedStillFindsThem() {
        fillUntilDayThree();
        Retention retention = retention(4, 2);

        whileReading("SELECT COUNT(*) AS n FROM meters", tx -> {
            retention.step();
            assertEquals(1, tx.number("SELECT COUNT(*) AS n FROM meter_events WHERE meter = ?", earning.number()));
        });

        retention.step();
        assertFalse(server.write(EventPartitions::periods).contains(1L));
        assertEquals(List.of("1 in 0"), events(earning));
    }

    @Test
    void severalServersOpenAndDropTheSamePartitions() {
        fillUntilDayThree();
        report(meter);
        List<Retention> servers =
                Stream.generate(() -> retention(4, 2)).limit(3).toList();

        servers.stream()
                .map(each -> CompletableFuture.runAsync(each::step, work -> new Thread(work).start()))
                .toList()
                .forEach(CompletableFuture::join);
        servers.forEach(Retention::step);

        assertEquals(List.of(2L, 5L), server.write(EventPartitions::periods));
        assertEquals(List.of("1 in 0"), events(earning));
    }

    private void fillUntilDayThree() {
        step(0, 2);
        report(meter);
        report(earning);
        for (int day = 1; day <= 3; day++) step(day, 2);
    }

    private void whileReading(String query, Consumer<Transaction> meanwhile) {
        await(on.database.read(tx -> {
            tx.number(query);
            meanwhile.accept(tx);
            return true;
        }));
    }

    private void step(int day, int daysKept) {
        retention(day, daysKept).step();
    }

    private Retention retention(int day, int daysKept) {
        server.at(Duration.ofDays(day));
        new ObservedTime(on.database, on.clock).update();
        return new Retention(on.database, on.clock, on.tariffs, Duration.ofDays(daysKept));
    }

    private void report(Meter from) {
        RetentionTest.report(server, from);
    }

    private List<String> events(Meter of) {
        return server.write(tx -> tx.list(
                "SELECT serial, period FROM meter_events WHERE meter = ? ORDER BY serial",
                row -> row.number("serial") + " in " + row.number("period"),
                of.number()));
    }
}
