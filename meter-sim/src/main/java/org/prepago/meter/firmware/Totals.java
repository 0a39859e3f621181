package org.prepago.meter.firmware;

/**
 * The energy registers.
 *
 * @param consumed what has been charged for
 * @param reversed the millijoules of {@code consumed} that flowed backwards
 * @param reactive in millivar-seconds
 */
record Totals(Count consumed, long reversed, Count exported, Count reactive) {
    static final Totals NONE = new Totals(Count.ZERO, 0, Count.ZERO, Count.ZERO);

    /** Whole millijoules, and the microjoules that do not yet make one. */
    record Count(long whole, int fraction) {
        static final Count ZERO = new Count(0, 0);

        /** @throws ArithmeticException if the register would overflow */
        Count after(long milliwatts, long millis) {
            if (milliwatts == 0) {
                return this;
            }
            long rest = milliwatts % 1000 * millis + fraction;
            return new Count(Math.addExact(whole, milliwatts / 1000 * millis + rest / 1000), (int) (rest % 1000));
        }
    }
}
