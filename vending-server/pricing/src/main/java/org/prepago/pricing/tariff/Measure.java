package org.prepago.pricing.tariff;

import java.util.List;

/**
 * How an input follows from a month of interval data.
 *
 * @param periods the periods of the tariff's calendar that count; none means all the time
 */
public record Measure(Kind kind, List<String> periods) {
    public Measure {
        periods = List.copyOf(periods);
    }

    public enum Kind {
        /** The kWh drawn from the grid. */
        ENERGY,
        /** The kWh sent to the grid. */
        EXPORT,
        /** The highest mean kW over the calendar's demand window. */
        DEMAND,
        /** The days in the month. */
        DAYS,
        /** The month's number, from 1 to 12. */
        MONTH,
        /** What the year's earlier bills came to, before any minimum. */
        BILLED_THIS_YEAR
    }
}
