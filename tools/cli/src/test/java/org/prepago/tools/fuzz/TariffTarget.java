package org.prepago.tools.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.prepago.pricing.money.Money;
import org.prepago.pricing.recharge.Offer;
import org.prepago.pricing.recharge.Order;
import org.prepago.pricing.recharge.Recharge;
import org.prepago.pricing.recharge.Standing;
import org.prepago.pricing.tariff.Bill;
import org.prepago.pricing.tariff.Prices;
import org.prepago.pricing.tariff.Tariff;
import org.prepago.pricing.tariff.TariffException;

/** A tariff that is accepted can describe itself, bill and sell, or else says why not. */
final class TariffTarget implements FuzzTarget {
    @Override
    public void check(byte[] input) {
        Tariff tariff;
        try {
            tariff = Tariff.parse(new String(input, UTF_8), "fuzz");
        } catch (TariffException refused) {
            return;
        }
        checkWorks(tariff);
    }

    static void checkWorks(Tariff tariff) {
        assertFalse(tariff.dates().isEmpty());
        for (Prices prices : tariff.versions()) {
            assertFalse(prices.items().isEmpty());
            Map<String, String> inputs = new TreeMap<>();
            tariff.inputs().stream()
                    .filter(input -> input.choices().isEmpty())
                    .forEach(input -> inputs.put(input.name(), "30"));
            try {
                Bill bill = prices.bill(inputs);
                assertEquals(bill.lines().size(), bill.explain().size());
                assertEquals(
                        bill.total().minor(),
                        bill.lines().stream()
                                .mapToLong(line -> line.amount().minor())
                                .sum());
                if (tariff.prepaid().isPresent()) checkSale(tariff, prices);
            } catch (TariffException refused) {
                assertFalse(refused.getMessage().isBlank());
            }
        }
    }

    private static void checkSale(Tariff tariff, Prices prices) {
        for (long minor : List.of(20_00L, 20_000_00L)) {
            Money tender = new Money(minor, tariff.currency());
            Offer offer = Recharge.quote(tariff, prices, Standing.fresh(tariff.currency()), new Order.ByTender(tender));
            if (offer instanceof Offer.Quote quote) {
                assertEquals(tender, quote.charged().plus(quote.change()));
                assertTrue(quote.change().signum() >= 0 && quote.charged().signum() >= 0);
                assertEquals(prices.bill(quote.energy()).lines(), quote.monthlyLines());
            }
        }
    }

    @Override
    public List<byte[]> seeds() throws IOException {
        List<byte[]> seeds = new ArrayList<>();
        for (String folder : List.of("ec", "cr/ice", "gt")) {
            seeds.addAll(FuzzTarget.files("vending-server/pricing/src/main/resources/tariffs/" + folder, ".yaml"));
        }
        return seeds;
    }
}
