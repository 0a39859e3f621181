package org.prepago.pricing.urdb;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.time.LocalDate;
import java.time.Year;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.prepago.pricing.Vectors;
import org.prepago.pricing.load.Load;
import org.prepago.pricing.load.LoadBills;
import org.prepago.pricing.load.LoadHints;
import org.prepago.pricing.load.LoadPricer;
import org.prepago.pricing.money.Money;
import org.prepago.pricing.tariff.Bill;
import org.prepago.pricing.tariff.Tariff;
import org.prepago.pricing.tariff.TariffException;

class UrdbTest {
    private static final LoadHints IN_2018 = new LoadHints().year(Year.of(2018));
    private static final String ENERGY = "'energyratestructure': [[{'rate': 0.1}]]";

    private static Tariff parse(String fields, String... ignored) {
        return Urdb.parse("{" + fields.replace('\'', '"') + "}", "test.json", Set.of(ignored));
    }

    private static Tariff sample(String name) throws IOException {
        return Urdb.parse(Files.readString(Vectors.sample(name)), name, Set.of());
    }

    private static String total(Tariff tariff, int month, String inputs) {
        return tariff.bill(LocalDate.of(2018, month, 1), Vectors.pairs(inputs))
                .total()
                .toPlainString();
    }

    @Test
    void everyLineIsWithinACentOfSams() throws IOException {
        Map<String, Load> loads = new HashMap<>();
        List<NamedCsvRecord> rows = Vectors.rows(Vectors.sample("urdb-expected.csv"));
        assertEquals(216, rows.size());
        LoadBills bills = null;
        for (NamedCsvRecord row : rows) {
            int month = Integer.parseInt(row.getField("month"));
            if (month == 1) {
                Load load = loads.computeIfAbsent(
                        row.getField("load_file"), name -> Load.read(Vectors.sample(name), IN_2018));
                bills = LoadPricer.on(sample(row.getField("tariff_file"))).price(load);
            }
            Bill bill = bills.months().get(month - 1).bill();
            assertEquals(4, bill.lines().size());
            bill.lines().forEach(line -> assertNear(row, line.item(), line.amount()));
            assertNear(row, "total", bill.total());
        }
    }

    private static void assertNear(NamedCsvRecord row, String column, Money amount) {
        BigDecimal gap = new BigDecimal(row.getField(column))
                .subtract(amount.toBigDecimal())
                .abs();
        assertTrue(gap.compareTo(new BigDecimal("0.01")) <= 0, () -> row.getFields() + ": " + column + " is " + amount);
    }

    @ParameterizedTest
    @CsvSource({
        "no-rate.json, 'period 0, tier 0 has no rate'",
        "undefined-period.json, 'uses period 1, which is undefined'"
    })
    void theFaultySamplesAreRefusedByName(String name, String fault) {
        Vectors.sample(name);
        String refusal = assertThrows(TariffException.class, () -> sample("urdb-faulty/" + name))
                .getMessage();
        assertTrue(refusal.contains(fault), refusal);
    }

    @Test
    void periodsShareTheirTiersInProportion() {
        String day = "[" + "0,".repeat(12) + "1,".repeat(11) + "1]";
        String year = Collections.nCopies(12, day).toString();
        Tariff tariff = parse("'energyratestructure': [[{'max': 100, 'rate': 0.1}, {'rate': 0.2}],"
                + " [{'max': 100, 'rate': 0.3, 'adj': -0.05}, {'rate': 0.5}]],"
                + " 'energyweekdayschedule': " + year + ", 'energyweekendschedule': " + year);
        // 3/4 of (10 + 20), and 1/4 of (25 + 50).
        assertEquals("41.25", total(tariff, 1, "kwh_period_0=150 kwh_period_1=50"));
        assertEquals("0.00", total(tariff, 1, "kwh_period_0=0 kwh_period_1=0"));
    }

    @ParameterizedTest
    @CsvSource({
        // 3,000 x 0.14, 7,000 x 0.12 and 10,000 x 0.10 fill the first 200 hours; then come 0.02 and 0.01.
        "kwh=30000 kw=100, 2460.00",
        "kwh=50000 kw=100, 2760.00",
        "kwh=2000 kw=100, 280.00",
        // The first 200 hours end at 4,000 kWh, inside the second kWh tier: 420 + 120 + 80 + 20.
        "kwh=10000 kw=20, 640.00",
        "kwh=100 kw=0, 1.00"
    })
    void kwhTiersPriceTheHoursUseTierThatTheyFollow(String inputs, String total) {
        Tariff tariff = parse("""
                'energyratestructure': [[{'max': 200, 'unit': 'kWh/kW', 'rate': 0.03},
                {'max': 3000, 'unit': 'kWh', 'rate': 0.14}, {'max': 10000, 'unit': 'kWh', 'rate': 0.12},
                {'unit': 'kWh', 'rate': 0.1}, {'max': 400, 'unit': 'kWh/kW', 'rate': 0.02},
                {'unit': 'kWh/kW', 'rate': 0.01}]]""");
        assertEquals(total, total(tariff, 5, inputs));
    }

    @ParameterizedTest
    @CsvSource({
        "kwh=9000 kw=10, 3000.00", // 1,000 + 900 + 500 + 600
        "kwh=9000 kw=40, 6500.00", // 4,000 + 2,500
        "kwh=9000 kw=1, 1150.00" // 100 + 180 + 870
    })
    void kwhTiersInsideALaterTierStillCountFromTheStartOfTheMonth(String inputs, String total) {
        Tariff tariff = parse("""
                'energyratestructure': [[{'max': 100, 'unit': 'kWh/kW', 'rate': 1}, {'max': 300, 'unit': 'kWh/kW'},
                {'max': 2000, 'unit': 'kWh', 'rate': 0.9}, {'unit': 'kWh', 'rate': 0.5}, {'unit': 'kWh', 'rate': 0.1}]]""");
        assertEquals(total, total(tariff, 5, inputs));
    }

    @Test
    void dailyTiersScaleWithTheMonthAndDailyChargesDoNot() {
        Tariff tariff = parse("'energyratestructure': [[{'max': 10, 'unit': 'kWh daily', 'rate': 0.1}, {'rate': 1}]],"
                + " 'fixedchargefirstmeter': 1.2, 'fixedchargeunits': '$/day'");
        assertEquals("84.50", total(tariff, 2, "kwh=300"));
        assertEquals("66.50", total(tariff, 3, "kwh=300"));
    }

    @Test
    void aYearlyMinimumFallsOnDecemberAndIgnoresMonthlyShortfalls() throws IOException {
        byte[] oneKw = "1\n".repeat(8760).getBytes(StandardCharsets.UTF_8);
        Load load = Load.read(new ByteArrayInputStream(oneKw), "flat", IN_2018);
        LoadBills bills = LoadPricer.on(parse(ENERGY + ", 'annualmincharge': 1000, 'minmonthlycharge': 75"))
                .price(load);
        assertEquals("75.00", bills.months().get(10).bill().total().toPlainString());
        assertEquals("199.00", bills.months().get(11).bill().total().toPlainString());
    }

    @Test
    void monthlyFuelAdjustmentsAreBilled() {
        Tariff tariff = parse(ENERGY + ", 'fueladjustmentsmonthly': [0, -0.02, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0]");
        assertEquals(List.of("10.00", "8.00"), List.of(total(tariff, 1, "kwh=100"), total(tariff, 2, "kwh=100")));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            coincidentratestructure   | 'coincidentratestructure': [[{'rate': 2}]]
            demandratchetpercentage   | 'demandratchetpercentage': [0.8, 0]
            demandreactivepowercharge | 'demandreactivepowercharge': 0.3
            lookbackpercent           | 'lookbackpercent': 0.5, 'lookbackrange': 11
            flatdemandunit            | 'flatdemandunit': 'kVA', 'flatdemandstructure': [[{'rate': 2}]]
            """)
    void anUnsupportedFieldIsNamedWhetherOrNotItIsIgnored(String field, String json) {
        String refusal = assertThrows(TariffException.class, () -> parse(ENERGY + ", " + json))
                .getMessage();
        assertTrue(refusal.contains("not supported: " + field), refusal);
        assertTrue(parse(ENERGY + ", " + json, field).warnings().toString().contains(field));
    }

    @Test
    void anUnknownFieldIsNamedAndOneOfZerosIsHarmless() {
        List<String> warnings = parse(ENERGY + ", 'name': 'a: [b', 'rider': 3, 'demandratchetpercentage': [0, 0]")
                .warnings();
        assertEquals(List.of("the field 'rider' is not known, and is left out"), warnings.subList(1, warnings.size()));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            'items': []                                                        | it holds 0 tariffs
            'name': 'Empty'                                                    | not a URDB tariff with any charge
            'energyratestructure': [[{'rate': 1}, {'rate': 2}]]                | tier 0 is not the last, so it needs a max
            'energyratestructure': [[{'rate': 1}], [{'rate': 2}]]              | energyweekdayschedule is missing
            'energyratestructure': [[{'rate': 1e999999999}]]                   | rate: '1E+999999999' is not a number
            'energyratestructure': [[{'max': 1, 'unit': 'kWh/hp', 'rate': 1}, {'rate': 1}]] | 'kWh/hp', which is not supported
            'energyratestructure': [[{'max': 1, 'unit': 'kWh/kW'}, {'max': 9, 'unit': 'kWh', 'rate': 1}, {'unit': 'kWh/kW', 'rate': 1}]] | tier 1 is the last inside
            'energyratestructure': [[{'max': 1, 'unit': 'kWh/kW'}, {'max': 9, 'unit': 'kWh', 'rate': 1}, {'unit': 'kWh', 'rate': 1}]] | tier 0 is the last in kWh/kW
            'mincharge': 1, 'mincharge': 2                                     | not valid JSON
            """)
    void aFaultIsNamed(String fields, String fault) {
        String refusal =
                assertThrows(TariffException.class, () -> parse(fields)).getMessage();
        assertTrue(refusal.contains(fault), refusal);
    }
}
