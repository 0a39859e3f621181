package org.prepago.meter.firmware;

import org.prepago.meter.loads.Load;
import org.prepago.meter.loads.Premises;

/**
 * What the premises would draw on each phase, and generate, if they had a supply. Power is in milliwatts.
 *
 * @param until the true time at which any of it may next change
 */
public record Draws(Phase first, Phase second, Phase third, long solar, long until) {
    static final Draws NONE = new Draws(Phase.IDLE, Phase.IDLE, Phase.IDLE, 0, Load.Draw.FOR_EVER);

    /** @param powerFactor in thousandths */
    record Phase(long milliwatts, int powerFactor) {
        static final Phase IDLE = new Phase(0, Load.Draw.UNITY);

        /** Together, the power factor is their real power over the sum of their apparent powers. */
        Phase plus(long more, int factor) {
            if (more == 0) {
                return milliwatts == 0 && factor != powerFactor ? new Phase(0, factor) : this;
            }
            if (milliwatts == 0 || factor == powerFactor) {
                return new Phase(milliwatts + more, factor);
            }
            long apparent = milliwatts * Load.Draw.UNITY / powerFactor + more * Load.Draw.UNITY / factor;
            return new Phase(milliwatts + more, (int) ((milliwatts + more) * Load.Draw.UNITY / apparent));
        }
    }

    public Draws {
        long total = first.milliwatts + second.milliwatts + third.milliwatts;
        if (total < 0 || solar < 0 || Math.max(total, solar) > 1000L * Load.MOST_WATTS) {
            throw new IllegalArgumentException("a load must be from 0 to " + Load.MOST_WATTS + " W");
        }
    }

    static Draws of(Premises premises, long time, Supply supply, int phases) {
        Load.Draw sun = premises.solar().at(time, 0);
        long until = sun.until();
        Phase first = Phase.IDLE;
        Phase second = Phase.IDLE;
        Phase third = Phase.IDLE;
        for (int i = 0; i < premises.circuits().size(); i++) {
            Premises.Circuit circuit = premises.circuits().get(i);
            Load.Draw draw = drawOf(circuit, time, supply);
            if (draw.milliwatts() < 0 || draw.powerFactor() < 1 || draw.powerFactor() > Load.Draw.UNITY) {
                throw new IllegalArgumentException("a load must be from 0 to " + Load.MOST_WATTS
                        + " W, with a power factor above 0 and at most 1");
            }
            until = Math.min(until, draw.until());
            first = first.plus(circuit.shareOf(draw.milliwatts(), 1, phases), draw.powerFactor());
            if (phases > 1) {
                second = second.plus(circuit.shareOf(draw.milliwatts(), 2, phases), draw.powerFactor());
            }
            if (phases > 2) {
                third = third.plus(circuit.shareOf(draw.milliwatts(), 3, phases), draw.powerFactor());
            }
        }
        return new Draws(first, second, third, sun.milliwatts(), until);
    }

    /** What one circuit would draw. One that is on every phase follows the first phase's voltage. */
    public static Load.Draw drawOf(Premises.Circuit circuit, long time, Supply supply) {
        return circuit.load().at(time, circuit.phase() > 1 ? supply.millivolts(circuit.phase()) : supply.first());
    }

    Phase on(int phase) {
        return switch (phase) {
            case 1 -> first;
            case 2 -> second;
            default -> third;
        };
    }
}
