package org.prepago.pricing.tariff;

import java.math.BigDecimal;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A price or a limit in a tariff file. */
sealed interface Figure {
    Figure ZERO = new Constant(BigDecimal.ZERO);

    BigDecimal in(Evaluation bill);

    String describe();

    /** Keeps the decimals as printed, yet 0.10 equals 0.1. */
    record Constant(BigDecimal value) implements Figure {
        @Override
        public BigDecimal in(Evaluation bill) {
            return value;
        }

        @Override
        public String describe() {
            return value.toPlainString();
        }

        @Override
        public boolean equals(Object other) {
            return other instanceof Constant that && value.compareTo(that.value) == 0;
        }

        @Override
        public int hashCode() {
            return value.stripTrailingZeros().hashCode();
        }
    }

    /** A multiple of a quantity, such as 10 kWh for each day. */
    record Scaled(Constant factor, Quantity quantity) implements Figure {
        @Override
        public BigDecimal in(Evaluation bill) {
            return factor.value().multiply(bill.value(quantity));
        }

        @Override
        public String describe() {
            return (factor.value().equals(BigDecimal.ONE) ? "" : factor.describe() + " * ") + quantity.name();
        }
    }

    /** One figure for each word that a choice may be. */
    record Chosen(Quantity choice, List<Figure> figures) implements Figure {
        @Override
        public BigDecimal in(Evaluation bill) {
            return figures.get(bill.value(choice).intValue()).in(bill);
        }

        @Override
        public String describe() {
            return IntStream.range(0, figures.size())
                    .mapToObj(i -> choice.name() + "=" + choice.choices().get(i) + ": "
                            + figures.get(i).describe())
                    .collect(Collectors.joining(", ", "(", ")"));
        }
    }
}
