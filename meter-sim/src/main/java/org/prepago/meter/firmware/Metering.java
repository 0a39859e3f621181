package org.prepago.meter.firmware;

import org.prepago.meter.loads.Premises;

/** Runs time forward, jumping from one event to the next, and books each quarter of an hour on the way. */
final class Metering {
    private static final long NEVER = Long.MAX_VALUE;
    private static final int DAY_SECONDS = 86_400;

    private Metering() {}

    /** Runs from one change of the load to the next, as far as the last one that is not after {@code end}. */
    static void follow(Draft meter, Premises premises, long end) {
        for (long change = meter.now; change <= end; change = meter.draws.until()) {
            runUntil(meter, change);
            meter.draw(premises);
            Supervisor.settle(meter);
        }
    }

    static void runUntil(Draft meter, long end) {
        if (meter.isClockStopped() && meter.now < end) {
            meter.clock = new MeterClock(end, meter.clock.at(meter.now), meter.clock.driftPpm());
            meter.now = end;
        }
        while (meter.now < end) {
            long intervalEnd = intervalEnd(meter);
            long next = Math.min(Math.min(end, intervalEnd), nextTimer(meter));
            meter.now = meter.is(Latch.RELAY_OPEN) ? next : Spending.until(meter, next);
            if (meter.now >= intervalEnd) {
                closeInterval(meter);
            }
            Supervisor.settle(meter);
        }
    }

    /** The true time at which the present quarter of an hour ends by the meter's clock, if that runs. */
    static long intervalEnd(Draft meter) {
        return meter.clock.whenItReads(meter.registers.end() * 1000);
    }

    /** Gathers the finished intervals into a block, for the load profile and for the server. */
    static void closeBlock(Draft meter) {
        if (meter.registers.unsent() != null) {
            StoredEvent block = meter.send(meter.event().setLoadProfile(meter.registers.unsentBlock()));
            meter.registers = meter.registers.withoutUnsent();
            meter.history = meter.history.with(block, meter.settings);
        }
    }

    /** Keeps this interval's energy so far at the rate that it was used at, when the rate changes before its end. */
    static void rateChangedFrom(Draft meter, int rate) {
        meter.registers = meter.registers.keptAt(
                rate, meter.rate(), meter.totals.consumed().whole());
    }

    private static long nextTimer(Draft meter) {
        long trip = after(meter, meter.overload.since(), meter.settings.overloadMillis);
        long voltage = after(meter, meter.voltageSince, meter.settings.volts.delayMillis());
        return Math.min(
                Math.min(trip, voltage),
                Math.min(future(meter, meter.overload.openUntil()), future(meter, meter.relayTestUntil)));
    }

    private static long after(Draft meter, long since, long delay) {
        return since == Overload.NEVER ? NEVER : future(meter, since + delay);
    }

    private static long future(Draft meter, long time) {
        return time > meter.now ? time : NEVER;
    }

    private static void closeInterval(Draft meter) {
        meter.registers = meter.registers.closed(meter.totals, meter.rate(), meter.settings.timetable);
        long start = meter.registers.start();
        if (meter.is(Latch.FRIENDLY_HELD) && !meter.isFriendlyHour()) {
            meter.set(Latch.FRIENDLY_HELD, false);
        }
        if (meter.settings.prices != null) {
            // Export may have lifted the credit over an alarm's level, which a shorter step would have noticed.
            Supervisor.settle(meter);
            Spending.takeStandingCharge(meter);
        }
        if (start % History.BLOCK_SECONDS == 0) {
            closeBlock(meter);
        }
        if (start % DAY_SECONDS == 0) {
            meter.send(meter.event().setReadings(Obis.read(meter)));
        }
    }
}
