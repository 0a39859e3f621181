package org.prepago.meter.firmware;

import java.util.HashSet;
import java.util.Set;

/**
 * The world as the meter's hardware meets it. None of it is kept in flash.
 *
 * @param errorPpm how much too high the metering element reads, in parts a million
 * @param tampers what is being done to the meter now
 * @param unitLinked whether the indoor unit, with the display and keypad, can reach the meter
 * @param flashWorn whether every write to flash fails
 */
public record Conditions(
        boolean mains,
        Supply supply,
        int errorPpm,
        Set<Tamper> tampers,
        boolean relayStuck,
        boolean unitLinked,
        boolean flashWorn) {
    static final int MILLION = 1_000_000;

    public Conditions {
        if (Math.abs(errorPpm) > MILLION) {
            throw new IllegalArgumentException("the metering error is out of range");
        }
        tampers = Set.copyOf(tampers);
    }

    /** A sound meter on a good supply. */
    public static Conditions normal(Settings settings) {
        return new Conditions(true, Supply.at(settings.volts.nominal()), 0, Set.of(), false, true, false);
    }

    public Conditions withMains(boolean on) {
        return new Conditions(on, supply, errorPpm, tampers, relayStuck, unitLinked, flashWorn);
    }

    public Conditions withSupply(Supply next) {
        return new Conditions(mains, next, errorPpm, tampers, relayStuck, unitLinked, flashWorn);
    }

    public Conditions withErrorPpm(int error) {
        return new Conditions(mains, supply, error, tampers, relayStuck, unitLinked, flashWorn);
    }

    public Conditions withTamper(Tamper tamper, boolean present) {
        Set<Tamper> now = new HashSet<>(tampers);
        if (present) {
            now.add(tamper);
        } else {
            now.remove(tamper);
        }
        return new Conditions(mains, supply, errorPpm, now, relayStuck, unitLinked, flashWorn);
    }

    public Conditions withRelayStuck(boolean stuck) {
        return new Conditions(mains, supply, errorPpm, tampers, stuck, unitLinked, flashWorn);
    }

    public Conditions withUnitLinked(boolean linked) {
        return new Conditions(mains, supply, errorPpm, tampers, relayStuck, linked, flashWorn);
    }

    public Conditions withFlashWorn(boolean worn) {
        return new Conditions(mains, supply, errorPpm, tampers, relayStuck, unitLinked, worn);
    }

    /** Whether a meter with these settings can run: one phase is enough, if its voltage is. */
    public boolean powers(Settings settings) {
        return mains && supply.highest(settings.phases) >= settings.volts.dead();
    }

    /** What the meter measures on one phase, which is nothing while the mains is off. */
    int millivolts(int phase) {
        return mains ? supply.millivolts(phase) : 0;
    }

    boolean has(Tamper tamper) {
        return !tampers.isEmpty() && tampers.contains(tamper);
    }
}
