package org.prepago.pricing.load;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Finds a register by values that are huge beside their own steps, however often they dip. */
final class Level {
    private static final BigDecimal HIGH = BigDecimal.valueOf(100);
    private static final BigDecimal HUGE = BigDecimal.valueOf(1000);
    private static final int FEWEST_STEPS = 3;
    private static final int RISES_BEYOND_CHANCE = 10;
    private static final int MOST_DIGITS_OF_A_RATING = 4;

    private Level() {}

    /** Empty if the level shows nothing. */
    static Optional<Trend> judge(List<BigDecimal> values) {
        List<BigDecimal> positive =
                values.stream().filter(value -> value.signum() > 0).sorted().toList();
        if (positive.size() <= FEWEST_STEPS) {
            return Optional.empty();
        }
        BigDecimal level = positive.get(positive.size() / 2);
        BigDecimal dropout = level.movePointLeft(1);
        List<BigDecimal> steps = steps(
                values.stream().filter(value -> value.compareTo(dropout) > 0).toList());
        if (steps.size() < FEWEST_STEPS) {
            // A machine that goes on and off does this too, but at a rounder figure.
            boolean standing = level.compareTo(HUGE) >= 0
                    && level.stripTrailingZeros().precision() > MOST_DIGITS_OF_A_RATING
                    && steps.stream().allMatch(step -> step.abs().multiply(HUGE).compareTo(level) <= 0);
            return standing ? Optional.of(Trend.DOUBTFUL) : Optional.empty();
        }
        BigDecimal step = steps.stream().map(BigDecimal::abs).sorted().toList().get((steps.size() - 1) * 9 / 10);
        if (level.compareTo(step.multiply(HIGH)) < 0) {
            return Optional.empty();
        }
        // A step far beyond the others is a false reading or a change of meter.
        List<BigDecimal> usual = steps.stream()
                .filter(each -> each.abs().compareTo(step.multiply(HIGH)) < 0)
                .toList();
        if (sum(usual, -1).multiply(HIGH).compareTo(sum(usual, 1)) <= 0) {
            boolean sure = usual.stream().filter(each -> each.signum() > 0).count() >= RISES_BEYOND_CHANCE
                    && steps.size() - usual.size() <= 2;
            return Optional.of(sure ? Trend.REGISTER : Trend.DOUBTFUL);
        }
        // The noise of a steady load turns at most steps, but a register keeps its way for hours.
        return level.compareTo(step.multiply(HUGE)) >= 0 || turns(steps) * 3 < steps.size()
                ? Optional.of(Trend.TWO_WAY)
                : Optional.empty();
    }

    private static List<BigDecimal> steps(List<BigDecimal> values) {
        return IntStream.range(1, values.size())
                .mapToObj(i -> values.get(i).subtract(values.get(i - 1)))
                .filter(step -> step.signum() != 0)
                .toList();
    }

    private static BigDecimal sum(List<BigDecimal> steps, int sign) {
        return steps.stream()
                .filter(step -> step.signum() == sign)
                .reduce(BigDecimal.ZERO, BigDecimal::add)
                .abs();
    }

    private static long turns(List<BigDecimal> steps) {
        return IntStream.range(1, steps.size())
                .filter(i -> steps.get(i).signum() != steps.get(i - 1).signum())
                .count();
    }
}
