package org.prepago.pricing.recharge;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;

import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.prepago.pricing.Vectors;
import org.prepago.pricing.money.Energy;
import org.prepago.pricing.money.Money;
import org.prepago.pricing.tariff.Tariff;

class PurchaseVectorsTest {
    @ParameterizedTest
    @ValueSource(strings = {"ecuador-purchases.csv", "costa-rica-purchases.csv"})
    void everyPurchaseGivesItsEnergyItemsChargeAndChange(String file) {
        Map<String, Account> accounts = new HashMap<>();
        for (NamedCsvRecord row : Vectors.rows("purchases/" + file)) {
            Tariff tariff = Vectors.shipped(row.getField("tariff"));
            LocalDate day = OffsetDateTime.parse(row.getField("at"))
                    .atZoneSameInstant(tariff.zone())
                    .toLocalDate();
            Order order = row.getField("tender").isEmpty()
                    ? new Order.ByEnergy(Energy.ofKwh(new BigDecimal(row.getField("kwh_requested"))))
                    : new Order.ByTender(Money.exact(new BigDecimal(row.getField("tender")), tariff.currency()));
            Offer offer = accounts.computeIfAbsent(row.getField("scenario"), scenario -> new Account(tariff, day))
                    .buy(day, order);
            check(row, offer);
        }
    }

    private static void check(NamedCsvRecord row, Offer offer) {
        String where = row.getFields().toString();
        if (!row.getField("refused").isEmpty()) {
            assertEquals(
                    Reason.INSUFFICIENT_AMOUNT,
                    assertInstanceOf(Offer.Refusal.class, offer, where).reason());
            return;
        }
        Offer.Quote quote = assertInstanceOf(Offer.Quote.class, offer, where);
        assertEquals(row.getField("kwh"), quote.energy().toPlainString(), where);
        assertEquals(row.getField("charged"), quote.charged().toPlainString(), where);
        assertEquals(row.getField("change"), quote.change().toPlainString(), where);
        String items = Stream.concat(quote.monthlyLines().stream(), quote.otherLines().stream())
                .filter(line -> !line.amount().isZero())
                .map(line -> line.item() + "=" + line.amount().toPlainString())
                .collect(Collectors.joining(" "));
        assertEquals(row.getField("items"), items, where);
    }
}
