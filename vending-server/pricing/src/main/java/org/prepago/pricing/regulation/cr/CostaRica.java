package org.prepago.pricing.regulation.cr;

import java.util.List;
import org.prepago.pricing.regulation.calculation.Calculation;

/** The calculations of the tariffs and of the fuel adjustment. */
public final class CostaRica {
    public static final List<Calculation> CALCULATIONS = List.of(
            new PrepaidMonth(),
            new Reclassify(),
            new Shortfall(),
            CvgFactors.GENERATION,
            CvgFactors.LIGHTING_EFFECT,
            CvgFactors.LIGHTING,
            CvgFactors.DISTRIBUTION,
            CvgPrices.PRICE,
            CvgPrices.TARIFF);

    private CostaRica() {}
}
