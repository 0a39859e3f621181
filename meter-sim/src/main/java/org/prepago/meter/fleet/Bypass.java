package org.prepago.meter.fleet;

import java.time.Instant;
import org.prepago.meter.loads.Household;
import org.prepago.meter.loads.Load;

/**
 * A wire around a home's meter. It is ahead of the relay, so it draws for as long as the mains is on.
 *
 * @param percent the share of the home's load that it carries
 * @param sensed whether the meter notices it, and raises its alarm; such a bypass carries the whole load
 */
public record Bypass(Instant from, int percent, boolean sensed) {
    /** What is left of a load for the meter to measure. */
    Load rest(Load whole) {
        return (time, millivolts) -> {
            Load.Draw draw = whole.at(time, millivolts);
            return new Load.Draw(draw.milliwatts() - carried(draw), draw.powerFactor(), draw.until());
        };
    }

    /** The millijoules that it carries between two times, in milliseconds. */
    long energy(Household whole, long start, long end) {
        long microjoules = 0;
        for (long time = start; time < end; ) {
            Load.Draw draw = whole.at(time, 0);
            long until = Math.min(end, draw.until());
            microjoules += carried(draw) * (until - time);
            time = until;
        }
        return microjoules / 1000;
    }

    private long carried(Load.Draw draw) {
        return draw.milliwatts() * percent / 100;
    }
}
