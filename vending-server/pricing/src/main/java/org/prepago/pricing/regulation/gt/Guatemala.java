package org.prepago.pricing.regulation.gt;

import java.util.List;
import org.prepago.pricing.regulation.calculation.Calculation;

/** The calculations of the Tacaná schedule. */
public final class Guatemala {
    static final String RESOLUTION = "CNEE resolution of 26 June 2006 for Tacaná, ";

    public static final List<Calculation> CALCULATIONS = List.of(
            Service.LIGHTING_ENERGY,
            Service.LATE_INTEREST,
            Service.LOCK_IN,
            Service.RECONNECTION,
            Quarterly.ADJUSTMENT,
            Quarterly.LOSSES,
            Indexing.HALF_YEARLY,
            Indexing.YEARLY,
            AdjustedPrices.PRICES,
            AdjustedPrices.TARIFF);

    private Guatemala() {}
}
