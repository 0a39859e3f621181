package org.prepago.meter.firmware;

import java.math.BigInteger;
import java.util.stream.LongStream;
import org.prepago.meter.loads.Load;
import org.prepago.meter.loads.Premises;

/**
 * What the metering elements read while the relay is closed, in milliwatts. The phases are summed first, so that
 * export on one offsets a load on another.
 *
 * @param charged what costs credit
 * @param exported what goes to the grid, and is not charged
 * @param unbalance the most that one phase carries beyond another
 * @param backwards whether what is charged is export, which this meter takes for tampering
 * @param current whether any current flows, measured or not
 */
record Flow(long charged, long exported, long millivars, long unbalance, boolean backwards, boolean current) {
    static final Flow NONE = new Flow(0, 0, 0, 0, false, false);

    private static final Flow UNMEASURED = new Flow(0, 0, 0, 0, false, true);

    /** Reactive over real power, in millionths, for each power factor in thousandths. */
    private static final long[] TANGENTS = LongStream.rangeClosed(0, Load.Draw.UNITY)
            .map(factor -> factor == 0 ? 0 : root((1_000_000 - factor * factor) * 1_000_000_000_000L) / factor)
            .toArray();

    static Flow of(Draft meter) {
        if (!meter.powered) {
            return NONE;
        }
        Supply supply = meter.conditions.supply();
        long net = 0;
        long millivars = 0;
        long least = Long.MAX_VALUE;
        long most = Long.MIN_VALUE;
        boolean current = false;
        for (int phase = 1; phase <= meter.settings.phases; phase++) {
            if (supply.millivolts(phase) > 0) {
                long real = actual(meter, phase);
                current |= real != 0;
                boolean counts = starts(meter, phase);
                net += counts ? real : 0;
                millivars += counts ? millivars(meter.draws.on(phase)) : 0;
                least = Math.min(least, real);
                most = Math.max(most, real);
            }
        }
        if (meter.conditions.has(Tamper.BYPASS) || most < least) {
            return current ? UNMEASURED : NONE;
        }
        long read = withError(meter, Math.abs(net));
        boolean backwards = net < 0 && meter.settings.export == Export.TAMPER;
        boolean charged = net >= 0 || backwards;
        return new Flow(
                charged ? read : 0, charged ? 0 : read, withError(meter, millivars), most - least, backwards, current);
    }

    /** What one phase's element reads now; below zero while that phase exports. */
    static long milliwatts(Draft meter, int phase) {
        return measures(meter, phase) ? withError(meter, actual(meter, phase)) : 0;
    }

    static long milliamps(Draft meter, int phase) {
        return measures(meter, phase) ? milliamps(meter, phase, milliwatts(meter, phase)) : 0;
    }

    private static boolean measures(Draft meter, int phase) {
        return meter.powered
                && !meter.is(Latch.RELAY_OPEN)
                && !meter.conditions.has(Tamper.BYPASS)
                && meter.conditions.supply().millivolts(phase) > 0
                && starts(meter, phase);
    }

    private static long actual(Draft meter, int phase) {
        long drawn = meter.draws.on(phase).milliwatts();
        if (meter.draws.solar() == 0) {
            return drawn;
        }
        int live = 0;
        int place = 0;
        for (int each = 1; each <= meter.settings.phases; each++) {
            live += meter.conditions.supply().millivolts(each) > 0 ? 1 : 0;
            place = each == phase ? live : place;
        }
        return drawn - Premises.evenShare(meter.draws.solar(), place, live);
    }

    private static boolean starts(Draft meter, int phase) {
        return meter.settings.startingMilliamps == 0
                || milliamps(meter, phase, actual(meter, phase)) >= meter.settings.startingMilliamps;
    }

    private static long milliamps(Draft meter, int phase, long milliwatts) {
        Draws.Phase drawn = meter.draws.on(phase);
        long millivolts = meter.conditions.supply().millivolts(phase);
        if (meter.draws.solar() == 0) {
            return milliwatts * 1_000_000 / (millivolts * drawn.powerFactor());
        }
        // The panels offset the real power, and leave the reactive as it is.
        BigInteger squares = BigInteger.valueOf(milliwatts)
                .pow(2)
                .add(BigInteger.valueOf(millivars(drawn)).pow(2));
        return squares.sqrt().longValueExact() * 1000 / millivolts;
    }

    private static long millivars(Draws.Phase drawn) {
        return drawn.powerFactor() == Load.Draw.UNITY
                ? 0
                : millionths(drawn.milliwatts(), TANGENTS[drawn.powerFactor()]);
    }

    private static long withError(Draft meter, long power) {
        int error = meter.conditions.errorPpm();
        return error == 0 ? power : millionths(power, Conditions.MILLION + error);
    }

    // In two parts, so that the largest load cannot overflow.
    private static long millionths(long power, long share) {
        return power / Conditions.MILLION * share + power % Conditions.MILLION * share / Conditions.MILLION;
    }

    private static long root(long square) {
        return BigInteger.valueOf(square).sqrt().longValueExact();
    }
}
