package org.prepago.server.link;

import org.prepago.pricing.money.Energy;

/** The unit that meters count in. */
public final class Millijoules {
    private static final long IN_A_WATT_HOUR = 3_600_000;

    private Millijoules() {}

    public static long of(Energy energy) {
        return Math.multiplyExact(energy.wattHours(), IN_A_WATT_HOUR);
    }

    /** For what a customer is owed. */
    public static Energy roundedUp(long millijoules) {
        return Energy.ZERO.minus(toEnergy(-millijoules));
    }

    /** Rounded down to the watt-hour, as a register shows it. */
    public static Energy toEnergy(long millijoules) {
        return new Energy(Math.floorDiv(millijoules, IN_A_WATT_HOUR));
    }
}
