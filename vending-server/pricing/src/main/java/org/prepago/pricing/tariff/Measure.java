package org.prepago.pricing.tariff;

import java.util.List;

/**
 * How an input follows from a month of interval data.
 *
 * @param periods the periods of the tariff's calendar that count; none means all the time
 * @param items the items that count towards {@link Kind#BILLED_THIS_YEAR}
 */
public record Measure(Kind kind, List<String> periods, List<String> items) {
    public Measure {
        periods = List.copyOf(periods);
        items = List.copyOf(items);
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
        /** What some items came to on the calendar year's earlier bills. */
        BILLED_THIS_YEAR
    }
}
