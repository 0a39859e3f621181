package org.prepago.server.tokens;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.prepago.server.api.DrivenServer.assertRefused;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;
import org.prepago.protocol.openpaygo.DeviceCount;
import org.prepago.protocol.sts.BaseDate;
import org.prepago.protocol.sts.KeyAttributes;
import org.prepago.server.accounts.Meter;
import org.prepago.server.api.DrivenServer;
import org.prepago.server.api.Engine;
import org.prepago.server.link.Instruction;
import org.prepago.server.sales.Purchase;
import org.prepago.server.store.Code;

@ParameterizedClass
@EnumSource(Engine.class)
class TokenIdentifiersTest {
    @Parameter
    private Engine engine;

    private DrivenServer server;
    private Meter meter;

    @BeforeEach
    void register() {
        server = DrivenServer.shared(engine);
        meter = newMeter(DrivenServer.sts(BaseDate.Y2014));
    }

    @Test
    void aTidIsTheMinuteOfTheSaleOrElseTheNextThatIsFree() {
        assertEquals("2026-03-02T15:00:00Z", nextTid());
        assertEquals("2026-03-02T15:01:00Z", nextTid());

        server.at("2026-03-02T15:30:59Z");

        assertEquals("2026-03-02T15:30:00Z", nextTid());
    }

    @Test
    void theMinuteAfterMidnightIsNeverUsed() {
        server.at("2026-03-03T00:00:00Z");

        assertEquals("2026-03-03T00:00:00Z", nextTid());
        assertEquals("2026-03-03T00:02:00Z", nextTid());
    }

    @Test
    void aTidMayBeSevenDaysAheadOfTheClockAndNoMore() {
        server.at("2026-03-09T14:59:00Z").buy(meter, 1, false);
        server.at("2026-03-02T15:00:00Z");

        assertEquals("2026-03-09T15:00:00Z", nextTid());
        assertRefused(Code.CLOCK_BEHIND, "reset-tid", this::nextTid);
    }

    @Test
    void aResetGoesBackToTheClockAndLaterStepsOverTheTidsThatWereIssuedAhead() {
        server.at("2026-03-20T15:00:00Z").buy(meter, 1, false);

        server.at("2026-03-02T15:00:00Z").give(meter, new Instruction.ResetTid());

        assertEquals("2026-03-02T15:01:00Z", nextTid());
        server.at("2026-03-20T15:00:00Z");
        assertEquals("2026-03-20T15:01:00Z", nextTid());
    }

    @Test
    void aReversedSaleThatWasDatedAheadHoldsNothingBack() {
        Purchase ahead = server.at("2026-03-20T15:00:00Z").buy(meter, 1, false);

        server.at("2026-03-02T15:00:00Z").reverse(ahead);

        assertEquals("2026-03-02T15:00:00Z", nextTid());
    }

    @Test
    void aKeyThatCannotNumberATokenTodayIsRefusedByItsCause() {
        meter = newMeter(DrivenServer.sts(BaseDate.Y1993));
        assertRefused(Code.KEY_UNUSABLE, "ran out at 2024-11-24T20:15", this::nextTid);

        meter = newMeter(DrivenServer.sts(BaseDate.Y2035));
        assertRefused(Code.CLOCK_BEHIND, "before the base date", this::nextTid);

        // The top eight bits of today's TID are 97.
        meter = newMeter(DrivenServer.sts(new KeyAttributes(2, 999_001, 1, 1, BaseDate.Y2014, 96)));
        assertRefused(Code.KEY_UNUSABLE, "expired key", this::nextTid);
    }

    @Test
    void anOpenPaygoCountIsEvenForCreditAndOddForAnythingElse() {
        meter = newMeter(DrivenServer.openPaygo(1));

        assertEquals(List.of(2L, 4L, 5L, 7L, 8L), List.of(buy(), buy(), clear(), clear(), buy()));
    }

    @Test
    void anOpenPaygoCountThatARestoreLeftUnknownMustBeReadAndThenLeavesRoomForLostTokens() {
        meter = newMeter(DrivenServer.openPaygo(1));
        server.write(tx -> {
            KeyState.of(tx, meter.number())
                    .withStage(KeyState.Stage.COUNT_UNKNOWN)
                    .save(tx);
            return true;
        });
        assertRefused(Code.KEY_UNUSABLE, "confirm-count", this::buy);

        server.give(meter, new Instruction.ConfirmCount(10));

        // Seven lost tokens would have had the counts from 12 to 24.
        assertEquals(26, buy());
    }

    @Test
    void anOpenPaygoDeviceRunsOutOfCounts() {
        meter = newMeter(DrivenServer.openPaygo(DeviceCount.MAX));

        assertRefused(Code.KEY_UNUSABLE, "used up its token counts", this::buy);
    }

    private Meter newMeter(KeyRequest key) {
        return server.newMeter("ec/residential", key);
    }

    private long buy() {
        return server.buy(meter, 1, false).tokens().get(0).identifier().orElseThrow();
    }

    private long clear() {
        return server.give(meter, new Instruction.Management("clear-credit", 0))
                .tokens()
                .get(0)
                .identifier()
                .orElseThrow();
    }

    /** A TID counts the minutes since its base date. */
    private String nextTid() {
        return Instant.parse("2014-01-01T00:00:00Z")
                .plus(Duration.ofMinutes(buy()))
                .toString();
    }
}
