package org.prepago.pricing.regulation;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.prepago.pricing.regulation.calculation.Batch;
import org.prepago.pricing.regulation.calculation.Calculation;
import org.prepago.pricing.regulation.co.Colombia;
import org.prepago.pricing.regulation.co.MarketRun;
import org.prepago.pricing.regulation.cr.CostaRica;
import org.prepago.pricing.regulation.ec.EcuadorCalculations;
import org.prepago.pricing.regulation.gt.Guatemala;
import org.prepago.pricing.regulation.gt.SocialReport;
import org.prepago.pricing.regulation.hn.Honduras;

/** Every regulatory calculation. */
public final class Calculations {
    private static final List<Calculation> ALL = Stream.of(
                    Colombia.CALCULATIONS,
                    CostaRica.CALCULATIONS,
                    EcuadorCalculations.ALL,
                    Guatemala.CALCULATIONS,
                    Honduras.CALCULATIONS)
            .flatMap(List::stream)
            .sorted(Comparator.comparing(Calculation::id))
            .toList();

    private static final List<Batch> BATCHES = List.of(new MarketRun(), new SocialReport());

    private Calculations() {}

    /** In the order of their ids. */
    public static List<Calculation> all() {
        return ALL;
    }

    /** Those that read a file of many accounts. */
    public static List<Batch> batches() {
        return BATCHES;
    }

    public static Optional<Batch> findBatch(String id) {
        return BATCHES.stream().filter(batch -> batch.id().equals(id)).findFirst();
    }

    public static Optional<Calculation> find(String id) {
        return ALL.stream().filter(calculation -> calculation.id().equals(id)).findFirst();
    }
}
