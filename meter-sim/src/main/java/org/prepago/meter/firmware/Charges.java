package org.prepago.meter.firmware;

/**
 * What a meter that holds money keeps beside its credit.
 *
 * @param standing all the standing charges taken, in {@link Money}'s units
 * @param day the last local day that began, since 1970
 * @param useCarried the part of a unit that energy has cost and that is not yet taken, as {@link Prices#cost} counts it
 * @param exportCarried the same, of what export has earned
 */
record Charges(long standing, long day, long useCarried, long exportCarried) {
    static Charges from(long day) {
        return new Charges(0, day, 0, 0);
    }

    Charges carrying(long use, long export) {
        return new Charges(standing, day, use, export);
    }

    Charges on(long newDay, long charge) {
        return new Charges(standing + charge, newDay, useCarried, exportCarried);
    }
}
