package org.prepago.meter.firmware;

import java.util.HashSet;
import java.util.Set;
import org.prepago.meter.loads.Load;

/**
 * The world as the meter's hardware meets it. None of it is kept in flash.
 *
 * @param milliwatts the real power that the house draws while it has a supply
 * @param powerFactor in thousandths
 * @param errorPpm how much too high the metering element reads, in parts a million
 * @param tampers what is being done to the meter now
 * @param unitLinked whether the indoor unit, with the display and keypad, can reach the meter
 */
public record Conditions(
        boolean mains,
        int millivolts,
        long milliwatts,
        int powerFactor,
        int errorPpm,
        Set<Tamper> tampers,
        boolean relayStuck,
        boolean unitLinked) {
    private static final int MILLION = 1_000_000;

    public Conditions {
        if (millivolts < 0 || milliwatts < 0 || milliwatts > 1000L * Load.MOST_WATTS) {
            throw new IllegalArgumentException("a load must be from 0 to " + Load.MOST_WATTS + " W");
        }
        if (powerFactor < 1 || powerFactor > 1000 || Math.abs(errorPpm) > MILLION) {
            throw new IllegalArgumentException("the power factor or the metering error is out of range");
        }
        tampers = Set.copyOf(tampers);
    }

    /** A sound meter on a good supply, with nothing switched on. */
    public static Conditions normal(Settings settings) {
        return new Conditions(true, settings.nominalVolts * 1000, 0, 1000, 0, Set.of(), false, true);
    }

    public Conditions withMains(boolean on) {
        return new Conditions(on, millivolts, milliwatts, powerFactor, errorPpm, tampers, relayStuck, unitLinked);
    }

    public Conditions withMillivolts(int voltage) {
        return new Conditions(mains, voltage, milliwatts, powerFactor, errorPpm, tampers, relayStuck, unitLinked);
    }

    public Conditions withLoad(long power, int factor) {
        return new Conditions(mains, millivolts, power, factor, errorPpm, tampers, relayStuck, unitLinked);
    }

    public Conditions withErrorPpm(int error) {
        return new Conditions(mains, millivolts, milliwatts, powerFactor, error, tampers, relayStuck, unitLinked);
    }

    public Conditions withTamper(Tamper tamper, boolean present) {
        Set<Tamper> now = new HashSet<>(tampers);
        if (present) {
            now.add(tamper);
        } else {
            now.remove(tamper);
        }
        return new Conditions(mains, millivolts, milliwatts, powerFactor, errorPpm, now, relayStuck, unitLinked);
    }

    public Conditions withRelayStuck(boolean stuck) {
        return new Conditions(mains, millivolts, milliwatts, powerFactor, errorPpm, tampers, stuck, unitLinked);
    }

    public Conditions withUnitLinked(boolean linked) {
        return new Conditions(mains, millivolts, milliwatts, powerFactor, errorPpm, tampers, relayStuck, linked);
    }

    boolean has(Tamper tamper) {
        return !tampers.isEmpty() && tampers.contains(tamper);
    }

    /** Whether current would flow through a closed relay. */
    boolean draws() {
        return mains && millivolts > 0 && milliwatts > 0;
    }

    /** What the metering element reads while the relay is closed. */
    long measuredMilliwatts() {
        if (!draws() || has(Tamper.BYPASS)) {
            return 0;
        }
        return errorPpm == 0 ? milliwatts : milliwatts * (MILLION + errorPpm) / MILLION;
    }
}
