package org.prepago.pricing.regulation.co;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import org.prepago.pricing.regulation.calculation.Arguments;
import org.prepago.pricing.regulation.calculation.Calculation;
import org.prepago.pricing.regulation.calculation.Figures;
import org.prepago.pricing.regulation.calculation.Range;
import org.prepago.pricing.regulation.calculation.Steps;

/** Shares a pool of surcharges among those who saved, and sets a share against bills. */
final class Benefits {
    private static final String ARTICLE = "CREG Resolution 101 042 of 2024, article 6";

    static final Calculation SHARE = Calculation.of(
            "co/share",
            "A market's pool, shared to the cent",
            ARTICLE,
            Benefits::share,
            "pool: the sum of the market's surcharges",
            "saved_kwh: what each user saved");

    static final Calculation CREDIT = Calculation.of(
            "co/credit",
            "A benefit, set against the bills that follow",
            ARTICLE,
            Benefits::credit,
            "benefit: the user's share",
            "bills: the next bills, in order");

    private Benefits() {}

    /**
     * Rounds each share down, and gives the cents left over to the largest remainders; among equals, to the earlier.
     * If nobody saved, every share is zero.
     */
    static long[] shares(long pool, long[] saved) {
        long[] shares = new long[saved.length];
        BigInteger all = BigInteger.valueOf(Arrays.stream(saved).reduce(0, Math::addExact));
        if (all.signum() == 0) {
            return shares;
        }
        long[] remainders = new long[saved.length];
        long left = pool;
        for (int i = 0; i < saved.length; i++) {
            BigInteger[] parts = BigInteger.valueOf(pool)
                    .multiply(BigInteger.valueOf(saved[i]))
                    .divideAndRemainder(all);
            shares[i] = parts[0].longValueExact();
            remainders[i] = parts[1].longValueExact();
            left -= shares[i];
        }
        if (left > 0) {
            long least = Arrays.stream(remainders)
                    .sorted()
                    .skip(saved.length - left)
                    .findFirst()
                    .orElseThrow();
            long forEquals = left
                    - Arrays.stream(remainders)
                            .filter(remainder -> remainder > least)
                            .count();
            for (int i = 0; i < saved.length; i++) {
                if (remainders[i] > least) {
                    shares[i]++;
                } else if (remainders[i] == least && forEquals > 0) {
                    shares[i]++;
                    forEquals--;
                }
            }
        }
        return shares;
    }

    static long hundredths(BigDecimal figure) {
        return figure.movePointRight(2).longValueExact();
    }

    static BigDecimal figure(long hundredths) {
        return BigDecimal.valueOf(hundredths, 2);
    }

    private static void share(Arguments given, Steps steps) {
        BigDecimal pool = given.number("pool", Range.HUNDREDTHS);
        List<BigDecimal> saved = given.numbers("saved_kwh", Range.HUNDREDTHS);
        BigDecimal all = Figures.sum(saved);
        long[] shares = shares(
                hundredths(pool), saved.stream().mapToLong(Benefits::hundredths).toArray());
        for (int i = 0; i < shares.length; i++) {
            steps.add(
                    "benefit_" + (i + 1),
                    figure(shares[i]),
                    "pool x saved / all that was saved, rounded down; the cents left go to the largest remainders",
                    "{} x {} / {}",
                    pool,
                    saved.get(i),
                    all);
        }
        long shared = Arrays.stream(shares).sum();
        steps.add(
                "undistributed",
                figure(hundredths(pool) - shared),
                "pool - the benefits",
                "{} - {}",
                pool,
                figure(shared));
    }

    private static void credit(Arguments given, Steps steps) {
        BigDecimal benefit = given.number("benefit", Range.HUNDREDTHS);
        List<BigDecimal> bills = given.numbers("bills", Range.HUNDREDTHS);
        BigDecimal left = benefit;
        for (int i = 0; i < bills.size(); i++) {
            BigDecimal spent = left.min(bills.get(i));
            steps.add(
                    "due_" + (i + 1),
                    Figures.rounded(bills.get(i).subtract(spent), 2),
                    "max(0, bill - the benefit that is left)",
                    "max(0, {} - {})",
                    bills.get(i),
                    left);
            left = left.subtract(spent);
        }
        steps.add(
                "balance", Figures.rounded(left, 2), "max(0, benefit - the bills)", "max(0, {} - {})", benefit, bills);
    }
}
