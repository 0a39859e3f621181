package org.prepago.meter.firmware;

import java.util.Locale;

/** A way of interfering with a meter, each with a sensor of its own. */
public enum Tamper {
    /** Sensed even with the mains off, but only once the meter is commissioned. */
    COVER(Latch.COVER),
    /** Supply and load are swapped. Sensed once current flows, which is still charged for. */
    REVERSE(Latch.REVERSE),
    /** The load is wired around the metering element. Sensed from the neutral, once current flows. */
    BYPASS(Latch.BYPASS),
    MAGNET(Latch.MAGNET),
    /** The neutral is taken off, and the load returned through the earth. Sensed once current flows, which is still charged for. */
    NEUTRAL(Latch.NEUTRAL),
    /** Sensed as the main cover is. */
    TERMINAL_COVER(Latch.TERMINAL_COVER);

    private final Latch latch;

    Tamper(Latch latch) {
        this.latch = latch;
    }

    public String word() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    Latch latch() {
        return latch;
    }
}
