package org.prepago.meter.firmware;

import org.prepago.meter.loads.Premises;

/**
 * Each phase's voltage, in millivolts. Phases count from 1.
 *
 * @param lost a bit for each phase that has no supply, whatever its voltage would be
 */
public record Supply(int first, int second, int third, int lost) {
    public Supply {
        if (first < 0 || second < 0 || third < 0) {
            throw new IllegalArgumentException("a voltage cannot be below zero");
        }
    }

    static Supply at(int millivolts) {
        return new Supply(millivolts, millivolts, millivolts, 0);
    }

    /** Zero for a phase that is lost. */
    public int millivolts(int phase) {
        if (isLost(phase)) {
            return 0;
        }
        return switch (phase) {
            case 1 -> first;
            case 2 -> second;
            default -> third;
        };
    }

    public boolean isLost(int phase) {
        return (lost >> (phase - 1) & 1) != 0;
    }

    public Supply withMillivolts(int millivolts) {
        return new Supply(millivolts, millivolts, millivolts, lost);
    }

    public Supply withMillivolts(int phase, int millivolts) {
        return new Supply(
                phase == 1 ? millivolts : first,
                phase == 2 ? millivolts : second,
                phase == Premises.MOST_PHASES ? millivolts : third,
                lost);
    }

    public Supply withLost(int phase, boolean isLost) {
        int bit = 1 << (phase - 1);
        return new Supply(first, second, third, isLost ? lost | bit : lost & ~bit);
    }

    /** Of the first phases, leaving out any that is lost. */
    int lowest(int phases) {
        int lowest = Integer.MAX_VALUE;
        for (int phase = 1; phase <= phases; phase++) {
            lowest = isLost(phase) ? lowest : Math.min(lowest, millivolts(phase));
        }
        return lowest;
    }

    /** Of the first phases; below zero if all of them are lost. */
    int highest(int phases) {
        int highest = -1;
        for (int phase = 1; phase <= phases; phase++) {
            highest = isLost(phase) ? highest : Math.max(highest, millivolts(phase));
        }
        return highest;
    }
}
