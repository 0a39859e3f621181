package org.prepago.pricing.regulation.calculation;

import java.math.BigDecimal;
import java.math.RoundingMode;

/** An exact quotient, for formulas that divide before their one rounding. */
public record Ratio(BigDecimal numerator, BigDecimal denominator) {
    public static final Ratio ZERO = of(BigDecimal.ZERO);

    public static Ratio of(BigDecimal number) {
        return new Ratio(number, BigDecimal.ONE);
    }

    public Ratio plus(Ratio other) {
        return denominator.compareTo(other.denominator) == 0
                ? new Ratio(numerator.add(other.numerator), denominator)
                : new Ratio(
                        numerator.multiply(other.denominator).add(other.numerator.multiply(denominator)),
                        denominator.multiply(other.denominator));
    }

    public Ratio minus(BigDecimal number) {
        return new Ratio(numerator.subtract(number.multiply(denominator)), denominator);
    }

    public Ratio times(BigDecimal number) {
        return new Ratio(numerator.multiply(number), denominator);
    }

    public int signum() {
        return numerator.signum() * denominator.signum();
    }

    /** Halves go away from zero. */
    public BigDecimal rounded(int decimals) {
        return numerator.divide(denominator, decimals, RoundingMode.HALF_UP);
    }
}
