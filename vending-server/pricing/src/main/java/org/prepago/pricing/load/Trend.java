package org.prepago.pricing.load;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** How a run of values moves, which tells a register's running totals from the energy of each interval. */
enum Trend {
    /** No change at all: a constant load, or a register that stands still. */
    FLAT,
    /** Up and down, as a load goes. */
    VARYING,
    /** A rise or two among so few values that chance explains it. */
    BRIEF,
    /** One step up, or climbs that start again and again. A load may do either. */
    STEPPED,
    /** Could well be either. */
    DOUBTFUL,
    /** Moves both ways by little beside its level: a register that runs back, or a very steady load. */
    TWO_WAY,
    /** Never falls, and rises too often for chance. */
    CLIMBING,
    /** Rises by little beside its level, or for very long, and falls only as a meter does when it is reset. */
    REGISTER;

    private static final int BRIEF_VALUES = 4;
    private static final int RISES_BEYOND_CHANCE = 12;
    private static final int RISES_BEYOND_DOUBT = 60;
    private static final int RISES_TO_A_RESET = 10;
    private static final int MOST_RESTARTS = 2;
    private static final int RISES_TO_A_RESTART = 4;
    private static final int VALUES_TO_A_RESTART = 20;
    private static final BigDecimal HUNDRED = BigDecimal.valueOf(100);

    /** @param values in order of time */
    static Trend of(List<BigDecimal> values) {
        Trend trend = byDirection(values);
        return trend.isTotals() || trend == FLAT ? trend : Level.judge(values).orElse(trend);
    }

    private static Trend byDirection(List<BigDecimal> values) {
        List<BigDecimal> rises = new ArrayList<>();
        int falls = 0;
        boolean onlyResets = true;
        for (int i = 1; i < values.size(); i++) {
            BigDecimal change = values.get(i).subtract(values.get(i - 1));
            if (change.signum() > 0) {
                rises.add(change);
            } else if (change.signum() < 0) {
                falls++;
                onlyResets &= isResetOrDip(values, i);
            }
        }
        if (rises.isEmpty() || values.stream().anyMatch(value -> value.signum() < 0)) {
            return falls + rises.size() == 0 ? FLAT : VARYING;
        }
        if (falls > 1 && falls * RISES_TO_A_RESET > rises.size()) {
            boolean restarting = onlyResets
                    && falls * RISES_TO_A_RESTART <= rises.size()
                    && falls * VALUES_TO_A_RESTART <= values.size();
            return restarting ? DOUBTFUL : VARYING;
        }
        rises.sort(null);
        BigDecimal level = rises.get((rises.size() - 1) / 2).multiply(HUNDRED);
        return falls == 0
                ? neverFalling(values, rises.size(), level)
                : seldomFalling(values, rises.size(), falls, onlyResets, level);
    }

    boolean isTotals() {
        return this == CLIMBING || this == REGISTER;
    }

    /** @param level a hundred times the usual rise */
    private static Trend neverFalling(List<BigDecimal> values, int rises, BigDecimal level) {
        BigDecimal first = values.get(0);
        if (rises >= RISES_BEYOND_DOUBT || first.compareTo(level.max(HUNDRED)) >= 0) {
            return REGISTER;
        }
        if (rises >= RISES_BEYOND_CHANCE || (rises > 2 && first.signum() == 0)) {
            return CLIMBING;
        }
        BigDecimal climb = values.get(values.size() - 1).subtract(first);
        if (rises > 2 || first.compareTo(climb.multiply(BigDecimal.TEN).max(HUNDRED)) >= 0) {
            return DOUBTFUL;
        }
        return values.size() <= BRIEF_VALUES ? BRIEF : rises == 1 ? STEPPED : DOUBTFUL;
    }

    private static Trend seldomFalling(
            List<BigDecimal> values, int rises, int falls, boolean onlyResets, BigDecimal level) {
        boolean high = values.stream().anyMatch(value -> value.compareTo(level) >= 0);
        if (rises < RISES_TO_A_RESET) {
            return high && onlyResets && rises > 1 ? DOUBTFUL : VARYING;
        }
        if (high && onlyResets && restarts(values) <= MOST_RESTARTS) {
            return REGISTER;
        }
        return falls == 1 || high || onlyResets ? DOUBTFUL : STEPPED;
    }

    /** How often the values fall and climb on from there. A meter seldom does, but a load that ramps up may. */
    private static long restarts(List<BigDecimal> values) {
        return IntStream.range(1, values.size() - 1)
                .filter(i -> values.get(i).compareTo(values.get(i + 1)) < 0
                        && values.get(i + 1).compareTo(values.get(i - 1)) < 0)
                .count();
    }

    private static boolean isResetOrDip(List<BigDecimal> values, int i) {
        BigDecimal before = values.get(i - 1);
        return values.get(i).add(values.get(i)).compareTo(before) < 0
                || (i + 1 < values.size() && values.get(i + 1).compareTo(before) >= 0);
    }
}
