package org.prepago.server.link;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;
import org.prepago.protocol.wire.Event;
import org.prepago.protocol.wire.LogEntry;
import org.prepago.server.accounts.Meter;
import org.prepago.server.api.DrivenServer;
import org.prepago.server.api.Engine;
import org.prepago.server.audit.ObservedTime;
import org.prepago.server.installation.Operations;
import org.prepago.server.store.Database;

@ParameterizedClass
@EnumSource(Engine.class)
class RetentionTest {
    private static final int TWO_YEARS = 730;

    @Parameter
    private Engine engine;

    private DrivenServer server;
    private Meter meter;

    @BeforeEach
    void start(@TempDir Path folder) {
        server = new DrivenServer(engine, folder);
        meter = server.newMeter("ec/residential");
    }

    @AfterEach
    void stop() {
        // Without PostgreSQL, the start is skipped.
        if (server != null) server.close();
    }

    @Test
    void oldTelemetryGoesADayLateButWhatAStatementNeedsStays() {
        Meter earning = server.newMeter("cr/ice/t-rp");
        server.buy(meter, 5, false);
        Map<String, Integer> firstDays = new TreeMap<>();
        for (int day = 0; day <= 412; day++) {
            run(day, day);
            if (day == 0 || day == 10) List.of(meter, earning).forEach(this::report);
            if (day >= 10) firstDays.putIfAbsent(events(meter) + " " + events(earning), day);
        }

        assertEquals(Map.of("2 2", 10, "1 2", 32, "0 2", 42, "0 1", 402, "0 0", 412), firstDays);
        server.assertSound();
    }

    @Test
    void aClockThatJumpsAndStaysWrongForWeeksRemovesNothingEarly() {
        run(0, 0);
        report(meter);

        run(TWO_YEARS, TWO_YEARS + 20);
        run(20, 31);
        assertEquals(1, events(meter));

        run(32, 32);
        assertEquals(0, events(meter));
    }

    @Test
    void serversWhoseClocksDisagreeDoNotAddUpTheDifference() {
        run(0, 0);
        report(meter);

        for (int turn = 0; turn < 40; turn++) run(0, 1);
        for (int turn = 0; turn < 40; turn++) {
            run(0, 0);
            run(TWO_YEARS, TWO_YEARS);
        }

        assertEquals(1, events(meter));
    }

    @Test
    void rowsThatAWrongClockDatedAreKeptAsLongAsAnyOther() {
        for (int day : List.of(-TWO_YEARS, TWO_YEARS)) {
            run(day, day);
            report(meter);
        }

        run(0, 31);
        assertEquals(2, events(meter));

        run(32, 32);
        assertEquals(0, events(meter));
    }

    @Test
    void rowsFromBeforeTheCountBeganAgeFromItsFirstReading() {
        report(meter);

        run(TWO_YEARS, TWO_YEARS + 31);
        assertEquals(1, events(meter));

        run(TWO_YEARS + 32, TWO_YEARS + 32);
        assertEquals(0, events(meter));
    }

    /** Each day's round is a new process's, as after a restart. */
    private void run(int firstDay, int lastDay) {
        Operations on = server.operations;
        for (int day = firstDay; day <= lastDay; day++) {
            server.at(Duration.ofDays(day));
            new ObservedTime(on.database, on.clock).update();
            new Retention(on.database, on.clock, on.tariffs, Duration.ofDays(30)).step();
        }
    }

    private void report(Meter from) {
        report(server, from);
    }

    static void report(DrivenServer server, Meter from) {
        server.write(tx -> {
            MeterReport report = MeterReport.of(tx, from.number());
            report.add(
                    Event.newBuilder()
                            .setLogEntry(LogEntry.newBuilder().setCode("power-off"))
                            .build(),
                    server.instant());
            report.save(tx);
            return report;
        });
    }

    private int events(Meter of) {
        return Database.await(server.operations.monitor.events(of.number(), Long.MAX_VALUE, 10))
                .items()
                .size();
    }
}
