package org.prepago.pricing.regulation.co;

import java.math.BigDecimal;

/**
 * A cycle's prices for a kWh.
 *
 * @param rate the regulated rate, TR, above the subsistence level
 * @param cro the cost of rationing, which caps a surcharged rate
 * @param subsistence the kWh that pay {@code subsidised}; zero if none do
 */
record Rates(BigDecimal rate, BigDecimal cro, BigDecimal subsistence, BigDecimal subsidised) {
    /** What each excess kWh adds to a regulated rate. The cap never lowers that rate itself. */
    BigDecimal extra(BigDecimal regulated, BigDecimal factor) {
        return regulated.multiply(factor).min(cro).subtract(regulated).max(BigDecimal.ZERO);
    }
}
