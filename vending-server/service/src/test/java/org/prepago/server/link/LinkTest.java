package org.prepago.server.link;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.prepago.server.link.MeterEnd.KWH;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Instant;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.prepago.protocol.wire.Event;
import org.prepago.protocol.wire.Goodbye;
import org.prepago.protocol.wire.LoadProfile;
import org.prepago.protocol.wire.LogEntry;
import org.prepago.protocol.wire.Uplink;
import org.prepago.server.api.Answer;
import org.prepago.server.api.Engine;
import org.prepago.server.api.TestServer;

@ParameterizedClass
@EnumSource(Engine.class)
class LinkTest {
    @Parameter
    private Engine engine;

    private TestServer server;
    private ScriptedMeter meter;

    @BeforeEach
    void register() {
        server = TestServer.shared(engine);
        meter = new ScriptedMeter(server, "ec/residential");
    }

    @AfterEach
    void disconnect() {
        if (meter != null) meter.close();
    }

    @Test
    void anOperatorSetsHowOftenMetersReport() {
        String path = "/v1/report-interval";
        assertEquals("60", server.get(path).text("seconds"));
        server.send("PUT", path, "{\"seconds\":9}").isProblem(400, "invalid-request", "seconds");
        server.send("PUT", path, "{\"seconds\":86401}").isProblem(400, "invalid-request", "seconds");
        try {
            server.send("PUT", path, "{\"seconds\":900}").is(200);
            server.send("PUT", path, "{\"seconds\":900}").is(200);

            assertEquals("900", server.get(path).text("seconds"));
            assertEquals(900, meter.connect().report().getReportSeconds());
        } finally {
            server.send("PUT", path, "{\"seconds\":60}").is(200);
        }
    }

    @Test
    void tokensSoldWhileTheMeterIsAwayArriveInOrder() {
        List<String> sold = IntStream.range(0, 70).mapToObj(i -> buy("1")).toList();
        assertEquals("false", view().text("online"));

        meter.connect();
        List<String> pushed = sold.stream()
                .map(token -> meter.answerNext("accepted").getEnterToken().getDigits())
                .toList();

        assertEquals(sold, pushed);
        assertEquals(0, meter.report().getCommandsWaiting());
        assertEquals("70.0", view().text("delivered_kwh"));
    }

    @Test
    void aRefusedTokenFlagsTheMeter() {
        buy("5");
        meter.connect().answerNext("old");
        meter.report();

        assertEquals(List.of("token-refused"), view().list("flags"));
    }

    @Test
    void theLastWillOfAnEarlierConnectionLeavesTheMeterOnline() {
        meter.connect().close();
        meter.connect().send(Uplink.newBuilder().setGoodbye(Goodbye.newBuilder().setSession(meter.session - 1)));
        logAndWait("after the will");
        assertEquals("true", view().text("online"));

        meter.send(Uplink.newBuilder().setGoodbye(Goodbye.newBuilder().setSession(meter.session)));

        TestServer.eventually("false", () -> view().text("online"));
    }

    @Test
    void brokenForgedAndReplayedPacketsChangeNothing() {
        meter.connect().state.setRemaining(9 * KWH);
        byte[] replay = meter.status();
        meter.state.setRemaining(2 * KWH);
        meter.report();
        meter.state.setRemaining(7 * KWH);
        byte[] forged = meter.status();
        forged[forged.length - 1] ^= 1;

        Stream.of(replay, forged, new byte[] {10, 99, 1}, new byte[0]).forEach(meter::publish);
        logAndWait("after the bad packets");

        assertEquals("2.0", view().text("remaining_kwh"));
    }

    @Test
    void eventsAreStoredOnceAndInOrderAndAGapIsCounted() {
        meter.connect();
        for (int number : new int[] {1, 3, 1, 2, 2}) meter.event(number, 1, log("event-" + number));
        meter.event(9, 9, log("event-9"));
        meter.report();

        assertEquals(List.of("event-9", "event-2", "event-1"), events().findValuesAsText("code"));
        assertEquals("1", view().text("event_gaps"));
    }

    @ParameterizedTest
    @CsvSource({
        "10, 4, 6, 0, ''",
        "12, 4, 8, 0, credit-exceeds-sales",
        "9, 4, 5, 0, credit-missing",
        "10, 4, 7, 0, energy-unbalanced",
        "10, 13, 0, 3, consumption-exceeds-sales",
        "10, 1, 9, 0, register-went-back"
    })
    void aMeterThatDisagreesWithItsSalesIsFlagged(
            long accepted, long consumed, long remaining, long owed, String flag) {
        buy("10");
        meter.connect().answerNext("accepted");
        meter.state.setAccepted(10 * KWH).setConsumed(2 * KWH).setRemaining(8 * KWH);
        meter.report();

        meter.state
                .setAccepted(accepted * KWH)
                .setConsumed(consumed * KWH)
                .setRemaining(remaining * KWH)
                .setOwed(owed * KWH);
        meter.report();

        assertEquals(flag, String.join(" ", view().list("flags")));
    }

    @Test
    void aCommandIsFollowedToItsAnswerAndSetsTheClockToTheTimeOfSending() {
        Answer command = server.command(meter.number, "'kind':'set-clock'").is(201);
        assertEquals("sent", command.text("state"));
        server.at("2026-03-05T00:00:00Z");

        long time = meter.connect().answerNext("done").getSetClock().getTime();
        meter.report();

        assertEquals(Instant.parse("2026-03-05T00:00:00Z").getEpochSecond(), time);
        assertEquals(
                "delivered",
                server.get("/v1/meters/" + meter.number + "/commands/" + command.text("id"))
                        .text("state"));
        server.command(meter.number, "'kind':'supply-off'").isProblem(422, "not-allowed-by-tariff", "energy is gone");
    }

    @Test
    void theLoadProfileExportsWithoutLosingFractionsOfAWattHour() {
        long start = Instant.parse("2026-03-02T05:00:00Z").getEpochSecond();
        long wattHourAndAHalf = 5_400_000;
        meter.connect()
                .event(Event.newBuilder()
                        .setLoadProfile(LoadProfile.newBuilder()
                                .setStart(start)
                                .setIntervalSeconds(900)
                                .addAllConsumed(List.of(wattHourAndAHalf, wattHourAndAHalf))));
        meter.report();

        assertEquals(
                "start,kwh\n2026-03-02T00:00:00-05:00,0.001\n2026-03-02T00:15:00-05:00,0.002\n",
                server.get("/v1/meters/" + meter.number + "/load-profile").body());
    }

    private String buy(String kwh) {
        return server.buy(meter.number, "'kwh':'" + kwh + "'")
                .is(201)
                .list("tokens")
                .get(0);
    }

    private Answer view() {
        return server.get("/v1/meters/" + meter.number).is(200);
    }

    private JsonNode events() {
        return server.get("/v1/meters/" + meter.number + "/events").is(200).json();
    }

    // A meter's packets are applied in order, so once this shows, those before it have been dealt with.
    private void logAndWait(String code) {
        meter.event(log(code));
        TestServer.eventually(true, () -> events().findValuesAsText("code").contains(code));
    }

    private static Event.Builder log(String code) {
        return Event.newBuilder().setLogEntry(LogEntry.newBuilder().setCode(code));
    }
}
