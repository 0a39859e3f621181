package org.prepago.server.link;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.prepago.server.api.DrivenServer.assertRefused;
import static org.prepago.server.link.MeterEnd.KWH;
import static org.prepago.server.store.Database.await;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.prepago.pricing.money.Energy;
import org.prepago.server.accounts.Customer;
import org.prepago.server.accounts.Meter;
import org.prepago.server.api.DrivenServer;
import org.prepago.server.api.Engine;
import org.prepago.server.lifecycle.MeterReplacement;
import org.prepago.server.lifecycle.Registrar;
import org.prepago.server.lifecycle.Tenancies;
import org.prepago.server.store.Code;

@ParameterizedClass
@EnumSource(Engine.class)
class ReconciliationTest {
    private static final long NOW = DrivenServer.START.getEpochSecond();

    private final DrivenServer server;
    private Meter meter;
    private DrivenMeter device;

    ReconciliationTest(Engine engine) {
        server = DrivenServer.shared(engine);
        meter = server.newMeter("ec/residential");
        device = new DrivenMeter(server, meter).connect();
    }

    @Test
    void aMeterThatNetsExportMayUseMoreThanWasSold() {
        buy(10);

        assertEquals("", report(10, 30, 25, 15));
        assertEquals("energy-unbalanced", report(10, 30, 25, 16));
        device.state.setExported(29 * KWH).setRemaining(15 * KWH);
        assertEquals("energy-unbalanced", flags());
        device.state.setOwed(KWH);
        assertEquals("consumption-exceeds-sales", report(10, 30, 41, 0));
    }

    @Test
    void nettedCreditMovesToANewMeter() {
        buy(10);
        report(10, 30, 25, 15);

        assertRefused(Code.OVER_LIMIT, "at most 15", () -> replace(Optional.of(kwh(16))));
        assertEquals(kwh(15), replace(Optional.empty()));
    }

    @Test
    void aMoveOutRefundsNoMoreThanWasPaidFor() {
        buy(10);
        report(10, 30, 25, 15);

        assertEquals("0.00", moveOut().statement().debt().toPlainString());
        assertEquals(10_000, (long) server.write(
                tx -> tx.number("SELECT refunded_wh AS n FROM final_statements WHERE meter = ?", meter.number())));
    }

    @Test
    void wipedCreditStaysCountedWhateverIsBoughtOrNettedLaterAndASecondLossIsNews() {
        buy(10);
        report(10, 30, 4, 36);

        assertEquals("credit-missing", report(0, 4, 4, 0));
        await(server.operations.flags.acknowledge("test", meter.number(), "credit-missing", "made whole"));
        buy(5);
        assertEquals("", report(5, 40, 4, 41));
        assertEquals(36 * KWH, server.view(meter).report().missing());

        assertEquals("credit-missing", report(3, 40, 4, 39));
        assertEquals(38 * KWH, server.view(meter).report().missing());
    }

    @Test
    void creditThatAMeterCameWithCanGoMissingToo() {
        Registrar.Device used = new Registrar.Device(Optional.empty(), DrivenServer.openPaygo(1), kwh(100));
        meter = await(server.operations.registrar.register(
                        "test", new Registrar.Request("ec/residential", Customer.UNKNOWN, used)))
                .meter();
        device = new DrivenMeter(server, meter).connect();
        assertEquals("", report(100, 0, 80, 20));

        assertEquals("credit-missing", report(80, 0, 80, 0));
        assertEquals(20 * KWH, server.view(meter).report().missing());
    }

    @Test
    void creditThatTheServerHasNoRecordOfCanGoMissingToo() {
        buy(10);
        assertEquals("credit-exceeds-sales", report(40, 0, 5, 35));

        assertEquals("credit-missing", report(5, 0, 5, 0));
        assertEquals(35 * KWH, server.view(meter).report().missing());
    }

    @ParameterizedTest
    @CsvSource({
        "1.0, 300, , ''",
        "1.0, 301, , clock-wrong",
        "1.0, -301, , clock-wrong",
        "1.0, 9000, 9300, ''",
        "1.0, 0, 301, clock-wrong",
        "'', 9000, , ''"
    })
    void aClockIsHeldAgainstItsWorldsTimeOrElseTheServers(String version, long clock, Long world, String flag) {
        device.state.setFirmwareVersion(version).setTime(NOW + clock);
        if (world != null) device.state.setSimulatedTime(NOW + world);

        assertEquals(flag, flags());
    }

    @Test
    void theServersTimeClearsTheClocksFlagsEvenWhereTheWorldKeepsAnother() {
        device.state.setFirmwareVersion("1.0").setSimulatedTime(NOW + 90_000).setClockLost(true);
        assertEquals("clock-lost clock-wrong", flags());

        assertEquals(0, setClock("time=1970-01-01T00:00:00Z", Optional.of(Instant.EPOCH)));
        assertEquals("clock-wrong", flags());
        assertEquals(NOW, setClock("", Optional.empty()));
        assertEquals("", flags());

        device.state.setSimulatedTime(NOW + 190_000).setTime(NOW + 100_000);
        assertEquals("", flags());
        device.state.setTime(NOW + 100_301).setFlashFailed(true);
        assertEquals("clock-wrong flash-failed", flags());
    }

    @Test
    void aKeyThatSetTheServersTimeIsNoRepeatForTheFirstSecondOf1970() {
        List<Commands.Request> both = List.of(
                keyed(Instruction.Remote.setClock("", Optional.empty())),
                keyed(Instruction.Remote.setClock("time=1970-01-01T00:00:00Z", Optional.of(Instant.EPOCH))));
        await(server.operations.commands.give("test", both.get(0)));

        assertRefused(
                Code.IDEMPOTENCY_KEY_REUSED, "once", () -> await(server.operations.commands.give("test", both.get(1))));
    }

    private Commands.Request keyed(Instruction instruction) {
        return new Commands.Request(meter.number(), instruction, Optional.empty(), Optional.of("once"));
    }

    private long setClock(String arguments, Optional<Instant> time) {
        server.give(meter, Instruction.Remote.setClock(arguments, time));
        long sent = device.answerNext("done").getSetClock().getTime();
        device.state.setTime(sent).setClockLost(false);
        return sent;
    }

    private Tenancies.MovedOut moveOut() {
        return await(server.operations.tenancies.moveOut(
                "test", meter.number(), new Tenancies.MoveOut("left", true, Optional.empty())));
    }

    private Energy replace(Optional<Energy> display) {
        Registrar.Device next = new Registrar.Device(Optional.empty(), DrivenServer.openPaygo(1), Energy.ZERO);
        return await(server.operations.meterReplacement.replace(
                        "test", new MeterReplacement.Request(meter.number(), next, display, Optional.empty(), "burnt")))
                .moved();
    }

    private void buy(int kwh) {
        server.buy(meter, kwh, false);
        device.answerTokens("accepted");
    }

    private String report(long accepted, long netted, long consumed, long remaining) {
        device.state
                .setAccepted(accepted * KWH)
                .setExported(50 * KWH)
                .setNetted(netted * KWH)
                .setConsumed(consumed * KWH)
                .setRemaining(remaining * KWH);
        return flags();
    }

    private String flags() {
        device.report();
        return String.join(" ", server.view(meter).flags());
    }

    private static Energy kwh(int whole) {
        return new Energy(1000L * whole);
    }
}
