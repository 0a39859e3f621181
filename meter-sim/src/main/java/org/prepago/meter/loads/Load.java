package org.prepago.meter.loads;

/** What a house would draw if it had a supply. Times are true virtual milliseconds since 1970. */
public interface Load {
    int MOST_WATTS = 10_000_000;

    Load NONE = power(0, Draw.UNITY);

    /**
     * The draw from a moment on.
     *
     * @param powerFactor in thousandths
     * @param until when it may next change, which is after that moment
     */
    record Draw(long milliwatts, int powerFactor, long until) {
        public static final int UNITY = 1000;
        static final long FOR_EVER = Long.MAX_VALUE;
    }

    Draw at(long time, int millivolts);

    /** A constant real power, whatever the voltage. */
    static Load power(long milliwatts, int powerFactor) {
        Draw draw = new Draw(milliwatts, powerFactor, Draw.FOR_EVER);
        return (time, millivolts) -> draw;
    }

    /** A constant current, whose power is voltage × current × power factor. */
    static Load current(long milliamps, int powerFactor) {
        return (time, millivolts) ->
                new Draw(millivolts * milliamps * powerFactor / 1_000_000, powerFactor, Draw.FOR_EVER);
    }

    /** Both at once. The power factor is their real power over the sum of their apparent powers. */
    default Load plus(Load other) {
        return (time, millivolts) -> {
            Draw mine = at(time, millivolts);
            Draw theirs = other.at(time, millivolts);
            long real = mine.milliwatts() + theirs.milliwatts();
            long apparent = mine.milliwatts() * Draw.UNITY / mine.powerFactor()
                    + theirs.milliwatts() * Draw.UNITY / theirs.powerFactor();
            int factor = real == 0 ? Draw.UNITY : (int) (real * Draw.UNITY / apparent);
            return new Draw(real, factor, Math.min(mine.until(), theirs.until()));
        };
    }
}
