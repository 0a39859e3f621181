package org.prepago.meter.loads;

import java.util.List;

/**
 * All that lies behind a meter.
 *
 * @param solar what the panels generate while they have a grid to feed, shared evenly by the phases that are live
 */
public record Premises(List<Circuit> circuits, Load solar) {
    public static final int MOST_PHASES = 3;
    public static final Premises EMPTY = new Premises(List.of(), Load.NONE);

    /** @param phase from 1, or {@link #EVERY_PHASE} */
    public record Circuit(String name, int phase, Load load) {
        /** The load is shared evenly by the meter's phases. */
        public static final int EVERY_PHASE = 0;

        /** The part of a draw of this circuit's that falls on one phase. */
        public long shareOf(long milliwatts, int onPhase, int phases) {
            if (phase != EVERY_PHASE) {
                return phase == onPhase ? milliwatts : 0;
            }
            return onPhase > phases ? 0 : evenShare(milliwatts, onPhase, phases);
        }
    }

    public Premises {
        circuits = List.copyOf(circuits);
    }

    public static Premises of(Load load) {
        return new Premises(List.of(new Circuit("load", Circuit.EVERY_PHASE, load)), Load.NONE);
    }

    /** One of several parts, counted from 1, which add up to the whole exactly. */
    public static long evenShare(long whole, int part, int parts) {
        return parts == 1 ? whole : (whole + parts - part) / parts;
    }

    public Premises withSolar(Load generation) {
        return new Premises(circuits, generation);
    }
}
