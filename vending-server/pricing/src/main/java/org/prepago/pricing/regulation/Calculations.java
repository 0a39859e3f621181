package org.prepago.pricing.regulation;

import java.util.List;
import java.util.Optional;
import org.prepago.pricing.regulation.calculation.Calculation;
import org.prepago.pricing.regulation.cr.PrepaidMonth;
import org.prepago.pricing.regulation.cr.Reclassify;
import org.prepago.pricing.regulation.cr.Shortfall;

/** Every regulatory calculation. */
public final class Calculations {
    private static final List<Calculation> ALL = List.of(new PrepaidMonth(), new Reclassify(), new Shortfall());

    private Calculations() {}

    /** In the order of their ids. */
    public static List<Calculation> all() {
        return ALL;
    }

    public static Optional<Calculation> find(String id) {
        return ALL.stream().filter(calculation -> calculation.id().equals(id)).findFirst();
    }
}
