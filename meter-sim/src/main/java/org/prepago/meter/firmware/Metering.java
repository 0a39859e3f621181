package org.prepago.meter.firmware;

import org.prepago.meter.loads.Load;

/** Runs time forward, jumping from one event to the next, and counts the energy on the way. */
final class Metering {
    private static final long NEVER = Long.MAX_VALUE;
    private static final int DAY_SECONDS = 86_400;

    private Metering() {}

    /** Runs from one change of the load to the next, as far as the last one that is not after {@code end}. */
    static void follow(Draft meter, Load load, long end) {
        for (long change = meter.now; change <= end; ) {
            runUntil(meter, change);
            Load.Draw draw = load.at(change, meter.conditions.millivolts());
            meter.conditions = meter.conditions.withLoad(draw.milliwatts(), draw.powerFactor());
            Supervisor.settle(meter);
            change = draw.until();
        }
    }

    static void runUntil(Draft meter, long end) {
        while (meter.now < end) {
            long intervalEnd = meter.clock.whenItReads(meter.registers.end() * 1000);
            long next = Math.min(Math.min(end, intervalEnd), nextTimer(meter));
            long milliwatts = meter.milliwatts();
            meter.now = milliwatts == 0 ? next : consume(meter, milliwatts, next);
            if (meter.now >= intervalEnd) {
                closeInterval(meter);
            }
            Supervisor.settle(meter);
        }
    }

    /** Gathers the finished intervals into a block, for the load profile and for the server. */
    static void closeBlock(Draft meter) {
        if (meter.registers.unsent() != null) {
            StoredEvent block = meter.send(meter.event().setLoadProfile(meter.registers.unsentBlock()));
            meter.registers = meter.registers.withoutUnsent();
            meter.history = meter.history.with(block, meter.settings);
        }
    }

    private static long nextTimer(Draft meter) {
        long since = meter.overload.since();
        long trip = since == Overload.NEVER ? NEVER : future(meter, since + meter.settings.overloadMillis);
        return Math.min(trip, Math.min(future(meter, meter.overload.openUntil()), future(meter, meter.relayTestUntil)));
    }

    private static long future(Draft meter, long time) {
        return time > meter.now ? time : NEVER;
    }

    /** Counts until {@code end}, or until the credit meets a threshold if that is sooner, and gives the time reached. */
    private static long consume(Draft meter, long milliwatts, long end) {
        Credit credit = meter.credit;
        boolean free = meter.is(Latch.UNLOCKED);
        long millis = end - meter.now;
        long margin = free ? NEVER : marginToThreshold(meter);
        if ((milliwatts * millis + credit.microjoules()) / 1000 >= margin) {
            millis = (margin * 1000 - credit.microjoules() + milliwatts - 1) / milliwatts;
        }
        long microjoules = milliwatts * millis + credit.microjoules();
        long aboveFloor = credit.balance() - meter.floor();
        if (!free && microjoules / 1000 >= aboveFloor && aboveFloor > 0 && cutsAtOnce(meter)) {
            // The relay opens within the last millisecond, at the instant that the credit ends.
            microjoules = aboveFloor * 1000;
        }
        long energy = microjoules / 1000;
        meter.credit = (free ? credit.plus(energy) : credit)
                .use(energy, (int) (microjoules % 1000), meter.conditions.has(Tamper.REVERSE));
        return meter.now + millis;
    }

    private static boolean cutsAtOnce(Draft meter) {
        return !meter.conditions.relayStuck() && !meter.isFriendlyHour();
    }

    private static long marginToThreshold(Draft meter) {
        Limits limits = meter.limitsInForce();
        long balance = meter.credit.balance();
        return Math.min(
                Math.min(margin(balance, limits.low()), margin(balance, limits.veryLow())),
                Math.min(margin(balance, 0), margin(balance, meter.floor())));
    }

    private static long margin(long balance, long threshold) {
        return balance > threshold ? balance - threshold : NEVER;
    }

    private static void closeInterval(Draft meter) {
        meter.registers = meter.registers.closed(meter.credit.consumed(), meter.settings.timetable);
        long start = meter.registers.start();
        if (start % History.BLOCK_SECONDS == 0) {
            closeBlock(meter);
        }
        if (start % DAY_SECONDS == 0) {
            meter.send(meter.event().setReadings(Obis.read(meter)));
        }
    }
}
