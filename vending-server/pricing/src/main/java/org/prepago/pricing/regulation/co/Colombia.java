package org.prepago.pricing.regulation.co;

import java.util.List;
import org.prepago.pricing.regulation.calculation.Calculation;

/** The calculations of the savings programme. */
public final class Colombia {
    static final String RESOLUTION = "CREG Resolution 101 042 of 2024";

    public static final List<Calculation> CALCULATIONS = List.of(
            Cycles.ROLE,
            Target.CALCULATION,
            Surcharge.CALCULATION,
            Account.CALCULATION,
            Benefits.SHARE,
            Benefits.CREDIT);

    private Colombia() {}
}
