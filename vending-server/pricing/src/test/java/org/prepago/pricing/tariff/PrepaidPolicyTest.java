package org.prepago.pricing.tariff;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.LocalDate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PrepaidPolicyTest {
    @ParameterizedTest
    @CsvSource({
        "ec/stored, '', true",
        "ec/own, 'regulated_contracts: false', false",
        "town/homes, '', false",
        "town/homes, 'regulated_contracts: true', true"
    })
    void contractsFollowTheKeyAndOlderFilesKeepThem(String id, String policy, boolean expected) {
        assertEquals(expected, tariff(id, policy).prepaid().orElseThrow().regulatesContracts());
    }

    @Test
    void keysThatPriceNothingMayBeAddedToATariffInUse() {
        Tariff old = tariff("town/homes", "");
        LocalDate today = LocalDate.parse("2026-06-01");
        assertTrue(old.sameBefore(
                tariff(
                        "town/homes",
                        "regulated_contracts: true, imposed_stay_months: 12, recovers_unbilled_energy: true"),
                today));
        assertFalse(old.sameBefore(tariff("town/homes", "accumulates_minimum: true"), today));
    }

    private static Tariff tariff(String id, String policy) {
        return Tariff.parse("""
                format: 1
                id: %s
                name: Homes
                currency: USD
                zone: America/Guayaquil
                source: made up
                prepaid: {%s}
                inputs:
                  kwh: {unit: kWh, measure: energy}
                versions:
                  - from: 2026-01-01
                    items:
                      - {name: energy, per: kwh, rate: 0.10}
                """.formatted(id, policy), id);
    }
}
