package org.prepago.pricing.recharge;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.prepago.pricing.money.Energy;
import org.prepago.pricing.money.Money;
import org.prepago.pricing.tariff.Line;
import org.prepago.pricing.tariff.Prices;
import org.prepago.pricing.tariff.Tariff;
import org.prepago.pricing.tariff.TariffCatalog;

class RechargePropertiesTest {
    private static final LocalDate DAY = LocalDate.of(2026, 3, 2);
    private static final int STEPS = 12_000;
    private static final Map<String, long[]> TOTALS = new ConcurrentHashMap<>();

    /** It has a minimum, a bill that falls at an edge, a stretch where it slopes down, and a share of shares. */
    private static final Tariff AWKWARD = Tariff.parse("""
            format: 1
            id: test/awkward
            name: Awkward
            currency: USD
            zone: UTC
            source: none
            prepaid: {}
            inputs: {kwh: {unit: kWh}}
            versions:
              - from: 2026-01-01
                transaction_fee: 0.25
                items:
                  - {name: tax, percent: 13, of: [energy, rebate, top_up]}
                  - name: energy
                    per: kwh
                    blocks: [{up_to: 40, rate: 0.013}, {up_to: 60, rate: -0.007}, {rate: 0.1137}]
                  - {name: rebate, when: {all: [kwh >= 150, kwh < 220.05]}, percent: -37.5, of: [energy]}
                  - {name: top_up, minimum: 0.45, of: [energy]}
            """, "awkward");

    @Provide
    Arbitrary<Tariff> prepaid() {
        List<Tariff> tariffs = new ArrayList<>(List.of(AWKWARD));
        TariffCatalog.shipped().all().stream()
                .filter(tariff -> tariff.prepaid().isPresent())
                .forEach(tariffs::add);
        return Arbitraries.of(tariffs);
    }

    @Property(seed = "2", tries = 600)
    void anySplitOfAMonthSumsToThePostpaidBillItemByItem(
            @ForAll("prepaid") Tariff tariff,
            @ForAll @Size(min = 1, max = 12) List<@IntRange(min = 1, max = 3000) Integer> sizes) {
        Account account = new Account(tariff, DAY);
        Prices prices = tariff.on(DAY);
        List<Line> sold = new ArrayList<>();
        Energy bought = Energy.ZERO;
        for (int size : sizes) {
            Order order = size % 2 == 0
                    ? new Order.ByEnergy(steps(size))
                    : new Order.ByTender(prices.bill(steps(size)).total());
            if (account.buy(DAY, order) instanceof Offer.Quote quote) {
                sold.addAll(quote.monthlyLines());
                bought = bought.plus(quote.energy());
                assertEquals(byItem(prices.bill(bought).lines()), byItem(sold));
            }
        }
    }

    @Property(seed = "3", tries = 5000)
    void aTenderBuysWhatBruteForceFinds(
            @ForAll("prepaid") Tariff tariff,
            @ForAll @IntRange(max = 4000) int bought,
            @ForAll @IntRange(min = 1, max = 4000) int aim,
            @ForAll @IntRange(min = -3, max = 3) int offset) {
        Prices prices = tariff.on(DAY);
        long[] totals = TOTALS.computeIfAbsent(
                tariff.id(),
                id -> IntStream.rangeClosed(0, STEPS)
                        .mapToLong(step -> prices.bill(steps(step)).total().minor())
                        .toArray());
        long owed = prices.transactionFee().minor() - (bought == 0 ? 0 : totals[bought]);
        long tender = Math.max(1, totals[bought + aim] + owed + offset);
        long minimum = bought == 0 ? 0 : prices.minimumRecharge().minor();
        Money zero = Money.zero(tariff.currency());
        Standing standing = new Standing(
                steps(bought),
                bought == 0 ? Map.of() : byItem(prices.bill(steps(bought)).lines()),
                zero,
                zero);

        Offer offer =
                Recharge.quote(tariff, prices, standing, new Order.ByTender(new Money(tender, tariff.currency())));

        int best = bruteForce(totals, bought, owed, tender, minimum);
        if (best > bought) {
            assertTrue(best < STEPS, "brute force must look past the answer");
            Offer.Quote quote = assertInstanceOf(Offer.Quote.class, offer);
            assertEquals(steps(best - bought), quote.energy());
            assertEquals(totals[best] + owed, quote.charged().minor());
            assertEquals(tender - totals[best] - owed, quote.change().minor());
        } else {
            long least = assertInstanceOf(Offer.Refusal.class, offer)
                    .leastTender()
                    .orElseThrow()
                    .minor();
            assertTrue(bruteForce(totals, bought, owed, least, minimum) > bought, "the least must do");
            assertEquals(bought, bruteForce(totals, bought, owed, least - 1, minimum), "nothing less may do");
        }
    }

    /** The month's steps after the sale, which stay as they were if it is refused. */
    private static int bruteForce(long[] totals, int bought, long owed, long tender, long minimum) {
        int best = STEPS;
        while (best > bought && totals[best] + owed > tender) {
            best--;
        }
        return tender < minimum || totals[best] + owed < 0 ? bought : best;
    }

    private static Energy steps(int count) {
        return new Energy(100L * count);
    }

    private static Map<String, Money> byItem(List<Line> lines) {
        return lines.stream().collect(Collectors.toMap(Line::item, Line::amount, Money::plus));
    }
}
