package org.prepago.pricing.tariff;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Currency;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An evaluation that rounds nothing, and notes the branches it took and how far rounding could move its total. */
final class Shape extends Evaluation {
    private static final int DECIMALS_OF_ORDINARY_EFFORT = 50;

    private final List<BigDecimal> branches = new ArrayList<>();
    private final List<BigDecimal> margins = new ArrayList<>();
    private final BigDecimal halfMinorUnit;
    private final BigDecimal[] errors;
    private BigDecimal inherited = BigDecimal.ZERO;
    private BigDecimal total = BigDecimal.ZERO;
    private BigDecimal slack = BigDecimal.ZERO;

    Shape(@Nullable BigDecimal[] values, Currency currency, int items) {
        super(values, currency, items);
        this.halfMinorUnit = BigDecimal.valueOf(5, currency.getDefaultFractionDigits() + 1);
        this.errors = new BigDecimal[items];
    }

    BigDecimal total() {
        return total;
    }

    /** The most by which the real bill can differ from {@link #total()}. */
    BigDecimal slack() {
        return slack;
    }

    boolean branchesLike(Shape other) {
        return branches.equals(other.branches);
    }

    /**
     * For how many more watt-hours every comparison will come out as it did here, up to a limit.
     *
     * @param next the shape one watt-hour on, which branches like this one
     */
    long wattHoursAlike(Shape next, long most) {
        BigDecimal alike = BigDecimal.valueOf(most);
        for (int i = 0; i < margins.size(); i++) {
            BigDecimal margin = margins.get(i);
            BigDecimal fall = margin.subtract(next.margins.get(i));
            if (margin.signum() > 0 && fall.signum() > 0) {
                alike = alike.min(margin.divide(fall, 0, RoundingMode.CEILING).subtract(BigDecimal.ONE));
            } else if (margin.signum() <= 0 && fall.signum() < 0) {
                alike = alike.min(margin.divide(fall, 0, RoundingMode.FLOOR));
            }
        }
        return alike.longValueExact();
    }

    /** 1 for ordinary prices. Shares of shares pile up decimals, whose arithmetic costs their square. */
    long effort() {
        long length = 1 + Math.max(total.scale(), slack.scale()) / DECIMALS_OF_ORDINARY_EFFORT;
        return length * length;
    }

    boolean amountsLike(Shape other) {
        for (int place = 0; place < errors.length; place++) {
            if (amountOf(place).compareTo(other.amountOf(place)) != 0) {
                return false;
            }
        }
        return true;
    }

    @Override
    BigDecimal settle(int place, BigDecimal amount) {
        errors[place] = inherited.add(halfMinorUnit);
        inherited = BigDecimal.ZERO;
        slack = slack.add(errors[place]);
        total = total.add(amount);
        return amount;
    }

    @Override
    BigDecimal sumOf(Charge.Base base, boolean beforeRounding, BigDecimal weight) {
        for (int place : base.places()) {
            BigDecimal error = beforeRounding ? errors[place].subtract(halfMinorUnit) : errors[place];
            inherited = inherited.add(error.multiply(weight.abs()));
        }
        return super.sumOf(base, beforeRounding, weight);
    }

    @Override
    boolean exceeds(BigDecimal value, BigDecimal limit) {
        boolean exceeds = super.exceeds(value, limit);
        branches.add(exceeds ? BigDecimal.ONE : BigDecimal.ZERO);
        margins.add(value.subtract(limit));
        return exceeds;
    }

    @Override
    BigDecimal counted(BigDecimal steps) {
        branches.add(steps);
        return steps;
    }
}
