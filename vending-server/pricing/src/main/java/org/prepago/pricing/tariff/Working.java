package org.prepago.pricing.tariff;

import java.math.BigDecimal;
import java.util.List;

/**
 * How one line of a bill came about. The line's amount is the sum of its terms, rounded once.
 *
 * @param terms none if the item doesn't apply
 * @param reasons the conditions and bands that chose those terms
 */
public record Working(Line line, String title, List<Term> terms, List<String> reasons, Provenance provenance) {
    public Working {
        terms = List.copyOf(terms);
        reasons = List.copyOf(reasons);
    }

    /** A quantity at a rate. {@code amount} is their product, not rounded. */
    public record Term(String what, BigDecimal quantity, String unit, BigDecimal rate, BigDecimal amount) {}
}
