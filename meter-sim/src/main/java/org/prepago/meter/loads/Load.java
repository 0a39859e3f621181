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
        public static final long FOR_EVER = Long.MAX_VALUE;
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

    /** One of several even parts of it, counted from 1. */
    default Load share(int part, int parts) {
        return (time, millivolts) -> {
            Draw whole = at(time, millivolts);
            return new Draw(Premises.evenShare(whole.milliwatts(), part, parts), whole.powerFactor(), whole.until());
        };
    }
}
