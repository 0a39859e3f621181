package org.prepago.pricing.tariff;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.LocalDate;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.prepago.pricing.money.Energy;

class OwnInputsTest {
    private static final Tariff TARIFF = Tariff.parse("""
            format: 1
            id: test/home
            name: Home
            currency: USD
            zone: America/Guayaquil
            source: Made up
            prepaid: {}
            inputs:
              kwh: {unit: kWh, measure: energy}
              canton: {choices: [north, south], default: north}
              age: {default: 0, at_most: 130}
            versions:
              - from: 2026-01-01
                items:
                  - {name: energy, per: kwh, rate: 0.10}
                  - {name: refuse, when: canton = south, fixed: 2}
                  - {name: discount, when: age >= 65, percent: -50, of: [energy]}
            """, "test");

    @Test
    void ownInputsReplaceTheDefaultsAndSurviveStorage() {
        Tariff own = TARIFF.withInputs(Map.of("Canton", "SOUTH", "age", "70.0"));

        assertEquals("10.00", totalFor100Kwh(TARIFF));
        assertEquals("7.00", totalFor100Kwh(own));
        assertEquals("{age=70, canton=south}", own.ownInputs().toString());
        assertEquals("7.00", totalFor100Kwh(Tariff.parseStored(own.text(), "stored", own.ownInputs())));
        assertEquals("10.00", totalFor100Kwh(own.withInputs(Map.of())));
    }

    @ParameterizedTest
    @CsvSource({
        "canton, east, 'canton must be one of north, south'",
        "age, 200, age must be at most 130",
        "kwh, 5, kwh is measured each month",
        "height, 2, is not an input"
    })
    void aWrongInputIsRefusedByName(String name, String value, String message) {
        String said = assertThrows(TariffException.class, () -> TARIFF.withInputs(Map.of(name, value)))
                .getMessage();

        assertTrue(said.contains(message), said);
    }

    private static String totalFor100Kwh(Tariff tariff) {
        return tariff.on(LocalDate.of(2026, 3, 1))
                .bill(new Energy(100_000))
                .total()
                .toPlainString();
    }
}
