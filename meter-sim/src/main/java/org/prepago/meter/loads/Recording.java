package org.prepago.meter.loads;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;

/** Real readings, played one after another from a chosen moment, and again from the first when they end. */
public final class Recording implements Load {
    private static final BigDecimal MICROJOULES_A_KWH = BigDecimal.valueOf(3_600_000_000_000L);

    private final long start;
    private final long[] ends;
    private final long[] milliwatts;

    /** The energy of one interval, which is drawn evenly, to the nearest milliwatt. */
    public record Reading(Duration length, BigDecimal kwh) {}

    /** @throws IllegalArgumentException naming the first reading that a meter could not carry */
    public Recording(long start, List<Reading> readings) {
        if (readings.isEmpty()) {
            throw new IllegalArgumentException("there are no readings");
        }
        this.start = start;
        ends = new long[readings.size()];
        milliwatts = new long[readings.size()];
        for (int i = 0; i < ends.length; i++) {
            long millis = readings.get(i).length().toMillis();
            if (millis <= 0) {
                throw new IllegalArgumentException("reading " + (i + 1) + " covers no time");
            }
            BigDecimal power = readings.get(i)
                    .kwh()
                    .multiply(MICROJOULES_A_KWH)
                    .divide(BigDecimal.valueOf(millis), 0, RoundingMode.HALF_UP);
            if (power.signum() < 0 || power.compareTo(BigDecimal.valueOf(1000L * MOST_WATTS)) > 0) {
                throw new IllegalArgumentException(
                        "reading " + (i + 1) + " is not a load from 0 to " + MOST_WATTS + " W");
            }
            ends[i] = (i == 0 ? 0 : ends[i - 1]) + millis;
            milliwatts[i] = power.longValueExact();
        }
    }

    @Override
    public Draw at(long time, int millivolts) {
        long offset = Math.floorMod(time - start, ends[ends.length - 1]);
        int found = Arrays.binarySearch(ends, offset);
        int index = found >= 0 ? found + 1 : -found - 1;
        return new Draw(milliwatts[index], Draw.UNITY, time - offset + ends[index]);
    }
}
