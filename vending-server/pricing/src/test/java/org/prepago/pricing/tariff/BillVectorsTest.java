package org.prepago.pricing.tariff;

import static org.junit.jupiter.api.Assertions.assertEquals;

import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.prepago.pricing.Vectors;
import org.prepago.pricing.money.Money;

class BillVectorsTest {
    @ParameterizedTest
    @ValueSource(strings = {"ecuador.csv", "costa-rica.csv", "guatemala.csv"})
    void everyBillMatchesToTheCentAndItsWorkingAddsUp(String file) {
        List<NamedCsvRecord> rows = Vectors.rows("bills/" + file);
        for (NamedCsvRecord row : rows) {
            Bill bill = Vectors.shipped(row.getField("tariff"))
                    .on(LocalDate.parse(row.getField("date")))
                    .bill(Vectors.pairs(row.getField("inputs")));
            assertEquals(row.getField("total"), bill.total().toPlainString(), row.getFields()::toString);
            assertEquals(
                    bill.lines(), bill.explain().stream().map(Working::line).toList());
            for (Working working : bill.explain()) {
                BigDecimal sum = working.terms().stream()
                        .map(term -> term.quantity().multiply(term.rate()))
                        .reduce(BigDecimal.ZERO, BigDecimal::add);
                assertEquals(
                        working.line().amount(), Money.rounded(sum, bill.total().currency()));
            }
        }
    }
}
