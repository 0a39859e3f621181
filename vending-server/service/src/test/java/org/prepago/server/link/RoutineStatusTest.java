package org.prepago.server.link;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.prepago.server.link.MeterEnd.KWH;
import static org.prepago.server.store.Database.await;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;
import org.prepago.pricing.money.Energy;
import org.prepago.protocol.wire.Event;
import org.prepago.protocol.wire.Goodbye;
import org.prepago.protocol.wire.LogEntry;
import org.prepago.protocol.wire.MeterState;
import org.prepago.protocol.wire.Uplink;
import org.prepago.server.accounts.Meter;
import org.prepago.server.api.DrivenServer;
import org.prepago.server.api.Engine;
import org.prepago.server.lifecycle.MeterReplacement;
import org.prepago.server.lifecycle.Registrar;
import org.prepago.server.store.Code;
import org.prepago.server.tokens.KeyState;
import org.prepago.server.tokens.outbox.OutboxHead;

/** Two servers share the database. Neither writes a routine status until the test says so. */
@ParameterizedClass
@EnumSource(Engine.class)
class RoutineStatusTest {
    private final DrivenServer server;
    private final DrivenServer other;
    private final Meter meter;
    private final DrivenMeter device;

    RoutineStatusTest(Engine engine) {
        server = DrivenServer.shared(engine);
        other = DrivenServer.shared(engine);
        meter = server.newMeter("ec/residential");
        device = holdingTenKwh(meter);
    }

    @Test
    void theLatestIsWrittenWhateverTheOrderAndGetsNoAnswer() {
        List<byte[]> statuses = List.of(used(1), used(2), used(3));
        Stream.of(1, 2, 0, 2).forEach(each -> device.publish(statuses.get(each)));
        assertEquals(0, storedUse());

        write(server);

        assertEquals(3, storedUse());
        assertEquals(Optional.empty(), device.unreadReceipt());
    }

    @Test
    void anOlderOneThatAnotherServerHeldChangesNothing() {
        other.operations.inbox.receive(meter.number(), used(1)).join();
        device.publish(used(2));

        write(server);
        write(other);

        assertEquals(2, storedUse());
    }

    @Test
    void aCutIsStoredAtOnceAndOutlastsTheStatusThatItOvertook() {
        device.publish(used(9));
        use(device, 10);
        device.state.setCutReason("no-credit");
        device.report();
        assertEquals(Optional.of("no-credit"), stored().cutReason());

        write(server);

        assertEquals(Optional.of("no-credit"), stored().cutReason());
        assertEquals(10, storedUse());
    }

    @Test
    void oneThatIsLostInACrashCostsNoCreditAndNoEvent() {
        server.buy(meter, 5, false);
        device.answerTokens("accepted");
        device.event(Event.newBuilder().setLogEntry(LogEntry.newBuilder().setCode("power-on")));
        server.buy(meter, 7, false);
        device.state.setAccepted(15 * KWH);
        // The first server never writes this, which was all that told of the 15 kWh.
        device.publish(used(4));

        assertEquals(0, storedUse());
        assertEquals(new Energy(15_000), head().delivered());
        assertEquals(
                List.of(new StoredEvent.Log("power-on", "")),
                server.write(tx -> StoredEvent.logAfter(tx, meter.number(), 0)));
        other.operations.outboxSender.sweep();
        device.received.clear();
        other.sentTo(meter.number()).drainTo(device.received);
        device.answerTokens("accepted");
        device.state.setAccepted(22 * KWH);
        other.operations.inbox.receive(meter.number(), used(6)).join();
        write(other);

        assertEquals(new Energy(22_000), head().delivered());
        assertEquals(16 * KWH, stored().remaining());
        assertEquals(List.of(), report(meter).flags());
    }

    @Test
    void oneThatWaitedThroughAGoodbyeDoesNotBringTheMeterBack() {
        device.publish(used(1));
        device.send(Uplink.newBuilder().setGoodbye(Goodbye.newBuilder().setSession(device.session)));

        write(server);

        assertFalse(report(meter).presence().isConnected(server.instant()));
        assertTrue(device.unreadReceipt().isPresent(), "a meter that is still there must hear of it");
        device.report();
        assertTrue(report(meter).presence().isConnected(server.instant()));
    }

    @Test
    void aDeferredTokenIsOfferedAgainOnceItFits() {
        server.buy(meter, 5, false);
        device.state.setRoom(KWH);
        device.answerTokens("overflow");
        device.report();
        assertEquals(0, head().waiting());

        device.state.setRoom(5 * KWH);
        device.publish(used(4));
        write(server);

        assertEquals(1, head().waiting());
    }

    @Test
    void aFlagIsRaisedByReadingsAlone() {
        device.publish(used(3));
        write(server);
        device.publish(used(2));
        write(server);

        assertEquals(List.of("register-went-back"), report(meter).flags());
    }

    @Test
    void afterARestoreTheSameStatusIsJudgedAfresh() {
        server.write(tx -> {
            KeyState.of(tx, meter.number())
                    .withStage(KeyState.Stage.COUNT_UNKNOWN)
                    .save(tx);
            return tx.update("UPDATE outbox_heads SET epoch = 9 WHERE meter = ?", meter.number());
        });

        device.report();

        assertEquals(
                KeyState.Stage.CONFIRMED,
                server.write(tx -> KeyState.of(tx, meter.number())).stage());
    }

    @Test
    void silenceIsJudgedByTheIntervalThatEachMeterKeeps() {
        Meter released = server.newMeter("ec/residential");
        DrivenMeter deaf = new DrivenMeter(server, released).connect();
        await(other.operations.reportInterval.set("test", 900));
        try {
            device.publish(used(1));
            write(server);
            assertEquals(900, device.unreadReceipt().orElseThrow().getReportSeconds());
            assertEquals(List.of(true, false), connectedAt(meter, 149, 150));

            device.reportSeconds = 900;
            device.report();
            deaf.report();
            assertEquals(List.of(true, true, false), connectedAt(meter, 0, 2249, 2250));
            assertEquals(List.of(true, false), connectedAt(released, 149, 150));
        } finally {
            await(other.operations.reportInterval.set("test", 60));
        }
        assertEquals(List.of(true), connectedAt(meter, 2249), "it has not heard of the shorter one yet");
    }

    @Test
    void aRefundIsNotMadeFromTheOldFigureOfAMeterThatSeldomReports() {
        device.reportSeconds = 900;
        device.report();
        server.at(Duration.ofSeconds(150));
        Executable remove = () ->
                await(server.operations.meterRemoval.remove("test", meter.number(), Optional.empty(), "demolished"));

        DrivenServer.assertRefused(Code.INVALID_REQUEST, "has not just reported", remove);
        device.report();
        assertDoesNotThrow(remove);
    }

    @Test
    void norIsThatFigureMovedToItsSuccessor() {
        device.reportSeconds = 900;
        device.report();
        server.at(Duration.ofSeconds(150));
        Registrar.Device next = new Registrar.Device(Optional.empty(), DrivenServer.openPaygo(1), Energy.ZERO);
        Executable replace = () -> await(server.operations.meterReplacement.replace(
                "test",
                new MeterReplacement.Request(meter.number(), next, Optional.empty(), Optional.empty(), "burnt")));

        DrivenServer.assertRefused(Code.INVALID_REQUEST, "has not just reported", replace);
        device.report();
        assertDoesNotThrow(replace);
    }

    @Test
    void inBulkAStatusHasTheEffectThatItHasAlone() {
        Meter twin = server.newMeter("ec/residential");
        DrivenMeter alone = holdingTenKwh(twin);
        Random random = new Random(5);
        MeterState.Builder state = device.state;
        for (int step = 0; step < 40; step++) {
            long energy = random.nextInt(-1, 4) * KWH;
            switch (random.nextInt(6)) {
                case 0 ->
                    state.setNetted(state.getNetted() + energy)
                            .setExported(state.getNetted())
                            .setRemaining(state.getRemaining() + energy);
                case 1 -> state.setSimulatedTime(step).setTime(step + random.nextInt(2) * 400L);
                case 2 -> state.setOwed(random.nextInt(2));
                default -> state.setConsumed(state.getConsumed() + energy).setRemaining(state.getRemaining() - energy);
            }
            alone.state.clear().mergeFrom(state.build());
            server.write(tx -> tx.update("UPDATE reports SET settled_epoch = 0 WHERE meter = ?", twin.number()));
            device.report();
            alone.report();

            assertEquals(effects(report(twin)), effects(report(meter)), "step " + step);
        }
    }

    private static List<Object> effects(MeterReport report) {
        return List.of(
                report.state,
                report.flags,
                report.missing,
                report.highestConsumed,
                report.eventsStored,
                report.settled);
    }

    private DrivenMeter holdingTenKwh(Meter of) {
        DrivenMeter end = new DrivenMeter(server, of);
        end.reportSeconds = 60;
        end.state.setTokenCount(1);
        end.connect();
        server.buy(of, 10, false);
        end.answerTokens("accepted");
        end.holding(10).report();
        return end;
    }

    private static void use(DrivenMeter end, int kwh) {
        end.state.setConsumed(kwh * KWH).setRemaining(end.state.getAccepted() - kwh * KWH);
    }

    /** A routine status, with this much used in all. */
    private byte[] used(int kwh) {
        use(device, kwh);
        return device.status(true);
    }

    private static void write(DrivenServer by) {
        by.operations.inbox.writeRoutineStatuses();
    }

    private List<Boolean> connectedAt(Meter of, int... seconds) {
        Presence presence = report(of).presence();
        return IntStream.of(seconds)
                .mapToObj(later -> presence.isConnected(server.instant().plusSeconds(later)))
                .toList();
    }

    private OutboxHead head() {
        return server.write(tx -> OutboxHead.of(tx, meter.number()));
    }

    private MeterReport report(Meter of) {
        return server.write(tx -> MeterReport.of(tx, of.number()));
    }

    private ReportedState stored() {
        return report(meter).state().orElseThrow();
    }

    private long storedUse() {
        return stored().consumed() / KWH;
    }
}
