package org.prepago.server.telemetry;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.prepago.pricing.tariff.TariffCatalog;
import org.prepago.protocol.wire.Event;
import org.prepago.protocol.wire.LogEntry;
import org.prepago.server.Engine;
import org.prepago.server.TestServer;
import org.prepago.server.store.Database;
import org.prepago.server.store.jdbc.Databases;
import org.prepago.server.store.jdbc.Schema;
import org.prepago.server.tariffs.TariffBook;
import org.prepago.server.tariffs.TariffTexts;

class RetentionTest {
    private static final Instant START = Instant.parse("2026-03-02T15:00:00Z");

    @ParameterizedTest
    @EnumSource(Engine.class)
    void oldTelemetryGoesButPurchasesAndWhatAStatementNeedsStay(Engine engine) {
        try (TestServer server = new TestServer(engine);
                Database database = Databases.open(server.database, Schema.MUST_BE_CURRENT);
                ScriptedMeter plain = new ScriptedMeter(server.at(START.toString()), "ec/residential").connect();
                ScriptedMeter earning = new ScriptedMeter(server, "cr/ice/t-rp").connect()) {
            String sale = server.buy(plain.number, "'tender':5").text("id");
            for (int day : List.of(0, 10)) {
                server.at(START.plus(Duration.ofDays(day)).toString());
                for (ScriptedMeter meter : List.of(plain, earning)) {
                    meter.event(
                            Event.newBuilder().setLogEntry(LogEntry.newBuilder().setCode("day-" + day)));
                    meter.report();
                }
            }
            Map<Integer, String> left = new TreeMap<>();
            for (int day : List.of(30, 31, 41, 400, 401, 411)) {
                new Retention(
                                database,
                                tx -> START.plus(Duration.ofDays(day)),
                                new TariffBook(TariffCatalog.shipped(), new TariffTexts()),
                                Duration.ofDays(30))
                        .step();
                left.put(day, events(server, plain) + " " + events(server, earning));
            }

            assertEquals(Map.of(30, "2 2", 31, "1 2", 41, "0 2", 400, "0 2", 401, "0 1", 411, "0 0"), left);
            server.get("/v1/purchases/" + sale).is(200);
            server.assertSound();
        }
    }

    private static int events(TestServer server, ScriptedMeter meter) {
        return server.get("/v1/meters/" + meter.number + "/events")
                .json()
                .get("events")
                .size();
    }
}
