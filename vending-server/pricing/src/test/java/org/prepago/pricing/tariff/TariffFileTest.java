package org.prepago.pricing.tariff;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.prepago.pricing.Vectors;
import org.prepago.pricing.money.Energy;

class TariffFileTest {
    static final String TEXT = """
            format: 1
            id: test/home
            name: Home
            currency: USD
            zone: America/Lima
            source: Schedule 1
            prepaid: {}
            calendar:
              periods:
                - {period: day, hours: [06:00-22:00]}
                - {period: night, hours: [22:00-06:00]}
            inputs:
              kwh: {unit: kWh, measure: energy}
            versions:
              - from: 2026-01-01
                items:
                  - name: tax
                    percent: 10
                    of: [energy]
                  - name: energy
                    per: kwh
                    blocks:
                      - {up_to: 100, rate: 0.10}
                      - {up_to: 200, rate: 0.20}
                      - {rate: 0.30}
            """;
    private static final String NEXT_YEAR = """
              - from: 2027-01-01
                items:
                  - {name: energy, per: kwh, rate: 0.5}
            """;
    private static final LocalDate NEW_YEAR = LocalDate.of(2027, 1, 1);

    private static Tariff parse(String text) {
        return Tariff.parse(text, "home.yaml");
    }

    @Test
    void anItemMayReadOneThatComesLater() {
        Bill bill = parse(TEXT).on(NEW_YEAR).bill(new Energy(250_000));
        assertEquals(
                List.of("4.50", "45.00"),
                bill.lines().stream().map(line -> line.amount().toPlainString()).toList());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            up_to: 200         | up_to: 100              | line 24: this block overlaps the one before
            {up_to: 200        | {above: 90, up_to: 200  | line 24: this block overlaps the one before
            {up_to: 200        | {above: 101, up_to: 200 | line 24: this block leaves a gap
            up_to: 200,        | ""                      | line 24: this block overlaps the next
            {rate: 0.30}       | {up_to: 300, rate: 0.3} | line 25: the last block must have no up_to
            up_to: 200         | up_to: 3 * kwh          | line 24: the limits 100 and 3 * kwh could overlap
            22:00-06:00        | 22:00-05:00             | line 9: no period covers 05:00 to 06:00 on monday
            22:00-06:00        | 21:30-06:00             | line 11: 21:30 on monday in month 1 is in two periods
            period: day,       | period: day, days: weekdays, | line 9: no period covers 06:00 to 22:00 on saturday
            22:00-06:00        | 22:00-25:00             | line 11: '22:00-25:00' is not a range of hours
            of: [energy]       | of: [tax]               | line 17: the item tax is circular: tax reads tax
            of: [energy]       | of: [enrgy]             | line 19: 'enrgy' is not an item
            per: kwh           | per: kw                 | line 21: 'kw' is not among the tariff's inputs
            percent: 10        | percnt: 10              | line 17: a charge needs exactly one of
            rate: 0.20         | rate: 0,20              | line 24: a comma before 20 splits a number
            rate: 0.20         | rate: 1e999999999       | line 24: rate: '1e999999999' is not a number
            rate: 0.20         | rate: 0.2, rate: 0.3    | line 24: 'rate' is given twice
            name: tax          | name: credit            | line 17: credit is the name of a line that sales add
            name: tax          | name: energy            | line 20: there are two items named energy
            measure: energy    | measure: energy, during: [dusk] | line 13: 'dusk' is not a period
            "  kwh: {"         | "  kwh: {at_most: 9, "  | line 15: a prepaid tariff must price any kwh
            format: 1          | format: 2               | line 1: this release reads tariff format 1, not 2
            USD                | XXX                     | line 4: 'XXX' is not an ISO 4217 currency
            America/Lima       | local                   | line 5: a prepaid tariff needs a named zone
            2026-01-01         | 01/02/2026              | line 15: from: '01/02/2026' could be 2026-02-01 or
            [energy]           | [energy                 | not valid YAML
            prepaid: {}        | prepaid: {debt_recovery_percent: 100} | line 7: debt_recovery_percent must be above 0
            prepaid: {}        | prepaid: {debt_recovery_percent: 0} | line 7: debt_recovery_percent must be above 0
            prepaid: {}        | prepaid: {debt_recovery_percent: 5, separate_debts: true} | not allowed with separate_debts
            prepaid: {}        | prepaid: {imposed_stay_months: 0} | line 7: imposed_stay_months must be a whole number from 1
            {unit: kWh,        | {unit: kWh, optional: maybe, | line 13: optional must be true or false
            prepaid: {}        | notes: &a [*a]          | nests deeper than
            """)
    void aFaultIsRefusedWithItsLine(String sound, String faulty, String message) {
        String refusal = assertThrows(TariffException.class, () -> parse(TEXT.replace(sound, faulty)))
                .getMessage();
        assertTrue(refusal.startsWith("home.yaml: ") && refusal.contains(message), refusal);
    }

    @Test
    void aPrepaidTariffMayNotRefuseAnyEnergy() {
        String text = TEXT + "checks:\n  - {when: {all: [kwh > 10, kwh < 11]}, refuse: not these}\n";
        assertTrue(assertThrows(TariffException.class, () -> parse(text))
                .getMessage()
                .endsWith("not these"));
    }

    @Test
    void aDebtsShareIsAFractionAndEcuadorAllowsNone() {
        Tariff tariff = parse(TEXT.replace("prepaid: {}", "prepaid: {debt_recovery_percent: 12.5}"));
        assertEquals(
                "0.125",
                tariff.prepaid().orElseThrow().debtShare().orElseThrow().toPlainString());
        assertFalse(parse(TEXT).sameBefore(tariff, NEW_YEAR));
        assertTrue(Vectors.shipped("ec/residential").prepaid().orElseThrow().separatesDebts());
        assertTrue(Vectors.shipped("ec/residential-dignidad")
                .prepaid()
                .orElseThrow()
                .separatesDebts());
    }

    @Test
    void aVersionRunsUntilTheNextBegins() {
        Tariff tariff = parse(TEXT + NEXT_YEAR);
        assertEquals(NEW_YEAR.minusDays(1), tariff.versions().get(0).until().orElseThrow());
        assertEquals(
                "5.00", tariff.on(NEW_YEAR).bill(Map.of("kwh", "10")).total().toPlainString());
        assertThrows(TariffException.class, () -> parse(TEXT + NEXT_YEAR.replace("2027", "2026")));
    }

    @Test
    void aRefusalNamesTheDatesCovered() {
        Tariff tariff = parse(TEXT.replace("2026-01-01", "2026-01-01\n    until: 2026-06-30") + NEXT_YEAR);
        assertEquals(
                "test/home has no prices for 2026-07-01: it covers 2026-01-01 to 2026-06-30 and 2027-01-01 onwards",
                assertThrows(TariffException.class, () -> tariff.on(LocalDate.of(2026, 7, 1)))
                        .getMessage());
    }

    @Test
    void aNewTextMayChangeWordingAndTheFutureButNotThePast() {
        Tariff old = parse(TEXT);
        assertTrue(old.sameBefore(parse(TEXT + NEXT_YEAR), NEW_YEAR));
        assertTrue(old.sameBefore(parse(TEXT.replace("0.10", "0.1").replace("Schedule 1", "Annex")), NEW_YEAR));
        assertTrue(old.sameBefore(parse(TEXT.replace("inputs:", "inputs:\n  kw: {optional: true}")), NEW_YEAR));
        assertFalse(old.sameBefore(parse(TEXT + NEXT_YEAR), NEW_YEAR.plusDays(1)));
        Map.of(
                        "0.30", "0.31",
                        "Lima", "Bogota",
                        "22:00", "21:00",
                        "prepaid: {}", "prepaid: {accumulates_minimum: true}",
                        "2026-01-01", "2026-01-01\n    until: 2026-12-30",
                        "percent: 10", "category: tax\n        percent: 10")
                .forEach((was, now) -> assertFalse(old.sameBefore(parse(TEXT.replace(was, now)), NEW_YEAR), now));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            cr/cnfl/t-re    | kwh=1 kw=2                       | 'kw' is not an input; cr/cnfl/t-re needs kwh, and may take cvg
            cr/ice/t-rh     | kwh_peak=1                       | kwh_valley, kwh_night are missing
            cr/ice/t-ta     | kwh_generated=1 kwh_injected=2   | kwh_injected can't exceed kwh_generated
            cr/cnfl/t-pr    | kwh=1 kw=2                       | kw needs kw_peak
            cr/ice/t-tci    | stage=5                          | stage must be one of 1, 2, 3, 4
            cr/ice/t-re     | kwh=999999999999999              | too large
            gt/tacana/bts   | kwh=1 pf=0.8                     | pf needs pf_limit
            gt/tacana/bts   | kwh=1 days=0                     | days must be above 0
            gt/tacana/ap    | kwh=1 pf=1.01 pf_limit=0.9       | pf must be at most 1
            gt/tacana/btdp  | kwh=1 kw=1 kw_contracted=1 metered_low=1 | 'metered_low' is not an input
            """)
    void badQuantitiesNameWhatTheTariffNeeds(String id, String inputs, String message) {
        Prices prices = Vectors.shipped(id).versions().get(0);
        String refusal = assertThrows(TariffException.class, () -> prices.bill(Vectors.pairs(inputs)))
                .getMessage();
        assertTrue(refusal.contains(message), refusal);
    }

    @Test
    void demandAboveTheContractIsFlaggedAndNotBilled() {
        Prices prices = Vectors.shipped("gt/tacana/btdp").versions().get(0);
        assertEquals(
                List.of(),
                prices.bill(Vectors.pairs("kwh=9 kw=40 kw_contracted=40")).flags());
        assertEquals(
                "demand_above_contract",
                prices.bill(Vectors.pairs("kwh=9 kw=40.1 kw_contracted=40"))
                        .flags()
                        .get(0)
                        .name());
    }
}
