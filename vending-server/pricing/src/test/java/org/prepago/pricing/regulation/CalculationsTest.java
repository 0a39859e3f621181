package org.prepago.pricing.regulation;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.prepago.pricing.Vectors;
import org.prepago.pricing.regulation.calculation.CalculationException;

class CalculationsTest {
    static Map<String, String> run(String id, String inputs) {
        return Calculations.find(id)
                .orElseThrow()
                .run(Vectors.pairs(inputs), Vectors::shipped)
                .outputs();
    }

    @ParameterizedTest
    @ValueSource(strings = {"co", "cr", "gt", "hn"})
    void everyVectorGivesItsOutputs(String country) {
        for (NamedCsvRecord row : Vectors.rows("calculations/calculations-" + country + ".csv")) {
            assertEquals(
                    Vectors.pairs(row.getField("outputs")),
                    run(row.getField("calc"), row.getField("inputs")),
                    row.getFields()::toString);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            cr/reclassify    | tariff=cr/esph/t-re binomial=1 kw=10           | binomial      | 0
            cr/reclassify    | tariff=cr/ice/t-re binomial=0 kw=10            | binomial      | 0
            cr/reclassify    | tariff=cr/ice/t-re binomial=1 kw=9,9,9,9,9,10  | binomial      | 1
            cr/shortfall     | tariff=cr/ice/t-mt kwh=1 iso_50001=1           | kwh_shortfall | 9999.00
            cr/shortfall     | tariff=cr/ice/t-mtb kwh=1,1,1,1,1,1,1,1,1,1,1,1 iso_50001=1 | kwh_shortfall | 0.00
            cr/prepaid-month | tariff=cr/ice/t-rp date=2026-01-31 kwh_bought=0 paid=2000   | credit        | 0.00
            """)
    void edgesOfTheRules(String id, String inputs, String output, String value) {
        assertEquals(value, run(id, inputs).get(output));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            cr/reclassify    | tariff=cr/ice/t-re binomial=0 kwh=1   | reclassifies by kw, not by kwh
            cr/reclassify    | tariff=cr/cnfl/t-re binomial=0 kw=1   | has no binomial class
            cr/reclassify    | tariff=cr/ice/t-co binomial=2 kwh=1   | binomial: '2' is neither 1 nor 0
            cr/reclassify    | tariff=cr/ice/t-co binomial=0 kwh=3,001 | none may group its thousands
            cr/reclassify    | tariff=cr/ice/t-co binomial=0 kwh=1,,2 | kwh: '' is not a number
            cr/shortfall     | tariff=cr/ice/t-mtb kwh=1,2           | judged on all 12
            cr/shortfall     | tariff=cr/esph/t-mt kwh=1             | has no yearly commitment
            cr/shortfall     | tariff=cr/ice/t-mt kwh=1,-2           | kwh: -2 is negative
            cr/shortfall     | tariff=cr/ice/t-mt kw=1               | 'kw' is not an input; cr/shortfall takes tariff, kwh
            cr/prepaid-month | tariff=ec/residential                 | not a prepaid tariff with a month-end statement
            cr/prepaid-month | tariff=cr/ice/t-rp date=2027-01-01    | covers 2026-01-01 to 2026-12-31
            cr/prepaid-month | tariff=cr/ice/t-rp date=2026-01-01    | kwh_bought is missing
            """)
    void aBadInputIsNamed(String id, String inputs, String cause) {
        String refusal =
                assertThrows(CalculationException.class, () -> run(id, inputs)).getMessage();
        assertTrue(refusal.contains(cause), refusal);
    }
}
