package org.prepago.pricing.tariff;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.Optional;
import org.prepago.pricing.text.Numbers;

/**
 * The kinds of charge that an item is made of.
 *
 * <p>Each compares quantities only through the {@link Evaluation}, and is a straight line in the month's kWh for as
 * long as those comparisons come out the same. {@link BillCurve} relies on that.
 */
sealed interface Charge {
    /** The amount before rounding. */
    BigDecimal amount(Evaluation bill);

    // Adding zero to a long decimal would cost as much as any other addition.
    private static BigDecimal plus(BigDecimal one, BigDecimal other) {
        return one.signum() == 0 ? other : other.signum() == 0 ? one : one.add(other);
    }

    record Fixed(Figure price) implements Charge {
        @Override
        public BigDecimal amount(Evaluation bill) {
            BigDecimal amount = price.in(bill);
            if (bill.explains()) {
                bill.term("fixed", BigDecimal.ONE, "bill", amount);
            }
            return amount;
        }
    }

    /** The slice of a quantity above one limit and up to another, or without end. */
    record Block(Figure above, Optional<Figure> upTo, Figure rate) {}

    /** The only part of a quantity that its blocks bill. Its limits need not be in the blocks' own unit. */
    record Slice(Figure above, Optional<Figure> upTo) {}

    /**
     * Incremental blocks; a single price for each unit is one block.
     *
     * @param atLeast the least quantity that is billed
     * @param within a total that the limits apply to instead, of which this quantity pays its share
     */
    record Blocks(
            Quantity quantity,
            List<Block> blocks,
            Optional<Figure> atLeast,
            Optional<Quantity> within,
            Optional<Slice> slice)
            implements Charge {
        @Override
        public BigDecimal amount(Evaluation bill) {
            BigDecimal own = billed(bill);
            BigDecimal whole = within.isPresent() ? bill.value(within.get()) : own;
            BigDecimal cost = BigDecimal.ZERO;
            BigDecimal top = slice.isPresent() && slice.get().upTo().isPresent()
                    ? lesser(bill, whole, slice.get().upTo().get().in(bill))
                    : whole;
            for (Block block : blocks) {
                BigDecimal bottom = block.above().in(bill);
                if (slice.isPresent() && bill.exceeds(slice.get().above().in(bill), bottom)) {
                    bottom = slice.get().above().in(bill);
                }
                if (!bill.exceeds(top, bottom)) {
                    break;
                }
                BigDecimal limit = block.upTo().isPresent() ? block.upTo().get().in(bill) : top;
                if (slice.isPresent() && !bill.exceeds(limit, bottom)) {
                    continue;
                }
                BigDecimal used = lesser(bill, top, limit).subtract(bottom);
                BigDecimal rate = block.rate().in(bill);
                cost = plus(cost, used.multiply(rate));
                if (bill.explains()) {
                    bill.term(
                            label(block, bottom, slice.isPresent() ? bottom.add(used) : limit),
                            share(used, own, whole),
                            quantity.unit(),
                            rate);
                }
            }
            return share(cost, own, whole);
        }

        private static BigDecimal lesser(Evaluation bill, BigDecimal quantity, BigDecimal limit) {
            return bill.exceeds(quantity, limit) ? limit : quantity;
        }

        private BigDecimal billed(Evaluation bill) {
            BigDecimal used = bill.value(quantity);
            if (atLeast.isEmpty() || !bill.exceeds(atLeast.get().in(bill), used)) {
                return used;
            }
            if (bill.explains()) {
                bill.reason("at least " + atLeast.get().describe() + " " + quantity.unit() + " is billed");
            }
            return atLeast.get().in(bill);
        }

        private static BigDecimal share(BigDecimal value, BigDecimal own, BigDecimal whole) {
            return own.compareTo(whole) == 0 || value.signum() == 0
                    ? value
                    : value.multiply(own).divide(whole, MathContext.DECIMAL128);
        }

        private String label(Block block, BigDecimal bottom, BigDecimal limit) {
            return quantity.name()
                    + (bottom.signum() > 0 ? " above " + Numbers.show(bottom) : "")
                    + (block.upTo().isPresent() || slice.isPresent() ? " up to " + Numbers.show(limit) : "");
        }
    }

    record Case(Condition when, Charge charge) {}

    /** The first charge whose condition holds, or nothing. Bands are written as cases too. */
    record Cases(List<Case> cases) implements Charge {
        @Override
        public BigDecimal amount(Evaluation bill) {
            for (Case option : cases) {
                if (option.when().holds(bill)) {
                    if (bill.explains() && !option.when().equals(Condition.ALWAYS)) {
                        bill.reason(option.when().describe());
                    }
                    return option.charge().amount(bill);
                }
            }
            return BigDecimal.ZERO;
        }
    }

    record Sum(List<Charge> parts) implements Charge {
        @Override
        public BigDecimal amount(Evaluation bill) {
            BigDecimal sum = BigDecimal.ZERO;
            for (Charge part : parts) {
                sum = plus(sum, part.amount(bill));
            }
            return sum;
        }
    }

    /** Other items of the same bill, by name and by place. */
    record Base(List<String> names, List<Integer> places) {
        String describe() {
            return String.join(" + ", names);
        }
    }

    /** The whole steps by which a quantity falls short of a limit. */
    record Steps(Figure.Constant size, Quantity quantity, Figure below) {
        BigDecimal count(Evaluation bill) {
            BigDecimal lack = below.in(bill).subtract(bill.value(quantity)).max(BigDecimal.ZERO);
            return bill.counted(lack.divide(size.value(), 0, RoundingMode.DOWN));
        }
    }

    /** A percentage of other items, taken once or once for each step. */
    record Share(Figure percent, Base base, boolean unrounded, Optional<Steps> steps) implements Charge {
        @Override
        public BigDecimal amount(Evaluation bill) {
            BigDecimal rate = percent.in(bill).movePointLeft(2);
            if (steps.isPresent()) {
                rate = rate.multiply(steps.get().count(bill));
            }
            BigDecimal sum = bill.sumOf(base, unrounded, rate);
            if (bill.explains()) {
                bill.term((unrounded ? "unrounded " : "") + base.describe(), sum, bill.currencyCode(), rate);
            }
            return sum.multiply(rate);
        }
    }

    /**
     * What other items lack to reach an amount.
     *
     * @param counting an amount already paid towards it
     */
    record Minimum(Figure least, Base base, Optional<Quantity> counting) implements Charge {
        @Override
        public BigDecimal amount(Evaluation bill) {
            BigDecimal paid = bill.sumOf(base, false, BigDecimal.ONE);
            if (counting.isPresent()) {
                paid = paid.add(bill.value(counting.get()));
            }
            BigDecimal due = least.in(bill);
            if (!bill.exceeds(due, paid)) {
                return BigDecimal.ZERO;
            }
            if (bill.explains()) {
                bill.term("minimum", BigDecimal.ONE, "bill", due);
                bill.term("less " + base.describe(), paid, bill.currencyCode(), BigDecimal.ONE.negate());
            }
            return due.subtract(paid);
        }
    }
}
