package org.prepago.pricing.tariff;

import java.math.BigDecimal;
import java.util.List;
import java.util.stream.Collectors;

/** When a charge, a refusal or a flag applies. */
sealed interface Condition {
    Condition ALWAYS = new All(List.of());

    boolean holds(Evaluation bill);

    String describe();

    enum Relation {
        AT_MOST("<="),
        AT_LEAST(">="),
        BELOW("<"),
        ABOVE(">"),
        EQUAL("=");

        private final String symbol;

        Relation(String symbol) {
            this.symbol = symbol;
        }

        String symbol() {
            return symbol;
        }
    }

    record Comparison(Quantity quantity, Relation relation, Figure limit) implements Condition {
        @Override
        public boolean holds(Evaluation bill) {
            BigDecimal value = bill.value(quantity);
            BigDecimal other = limit.in(bill);
            return switch (relation) {
                case AT_MOST -> !bill.exceeds(value, other);
                case AT_LEAST -> !bill.exceeds(other, value);
                case BELOW -> bill.exceeds(other, value);
                case ABOVE -> bill.exceeds(value, other);
                case EQUAL -> !bill.exceeds(value, other) && !bill.exceeds(other, value);
            };
        }

        @Override
        public String describe() {
            return quantity.name() + " " + relation.symbol() + " " + limit.describe();
        }
    }

    record Is(Quantity choice, int index) implements Condition {
        @Override
        public boolean holds(Evaluation bill) {
            return bill.value(choice).intValue() == index;
        }

        @Override
        public String describe() {
            return choice.name() + " = " + choice.choices().get(index);
        }
    }

    record Given(Quantity quantity, boolean given) implements Condition {
        @Override
        public boolean holds(Evaluation bill) {
            return bill.has(quantity) == given;
        }

        @Override
        public String describe() {
            return quantity.name() + (given ? " is given" : " is not given");
        }
    }

    record All(List<Condition> conditions) implements Condition {
        @Override
        public boolean holds(Evaluation bill) {
            for (Condition condition : conditions) {
                if (!condition.holds(bill)) {
                    return false;
                }
            }
            return true;
        }

        @Override
        public String describe() {
            return join(conditions, " and ");
        }
    }

    record Any(List<Condition> conditions) implements Condition {
        @Override
        public boolean holds(Evaluation bill) {
            for (Condition condition : conditions) {
                if (condition.holds(bill)) {
                    return true;
                }
            }
            return false;
        }

        @Override
        public String describe() {
            return join(conditions, " or ");
        }
    }

    private static String join(List<Condition> conditions, String word) {
        return conditions.stream()
                .map(part -> part instanceof All || part instanceof Any ? "(" + part.describe() + ")" : part.describe())
                .collect(Collectors.joining(word));
    }
}
