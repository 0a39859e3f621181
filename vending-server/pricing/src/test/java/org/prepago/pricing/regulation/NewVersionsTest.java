package org.prepago.pricing.regulation;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.prepago.pricing.Vectors;
import org.prepago.pricing.regulation.calculation.Result;
import org.prepago.pricing.tariff.Prices;
import org.prepago.pricing.tariff.Tariff;
import org.prepago.pricing.tariff.TariffCatalog;

/** From the resolution's inputs to its factors, its prices, and whole tariff files. */
class NewVersionsTest {
    private static final List<NamedCsvRecord> FIGURES = Vectors.rows(BatchesTest.resourcePath("cr-cvg-inputs.csv"));
    private static final List<NamedCsvRecord> PRICES = Vectors.rows(BatchesTest.resourcePath("cr-prices.csv"));

    /** Its revenue is lost from the scan. */
    private static final String UNREPRODUCIBLE = "lighting COOPEALFARORUIZ";

    private static String figure(String system, String utility, String item) {
        return FIGURES.stream()
                .filter(row ->
                        List.of(system, utility, item).equals(row.getFields().subList(0, 3)))
                .filter(row -> !row.getField("period").matches("2026-\\d\\d"))
                .findFirst()
                .orElseThrow()
                .getField("value");
    }

    private static String factor(String system, String utility) {
        if (UNREPRODUCIBLE.equals(system + " " + utility)) {
            return figure(system, utility, "factor");
        }
        String id = "cr/cvg-" + system;
        return CalculationsTest.run(
                        id,
                        Calculations.find(id).orElseThrow().parameters().stream()
                                .map(parameter -> parameter.name() + "=" + figure(system, utility, parameter.name()))
                                .collect(Collectors.joining(" ")))
                .getOrDefault("factor", "");
    }

    @Test
    void eachFactorFollowsFromItsInputs() {
        List<NamedCsvRecord> printed = FIGURES.stream()
                .filter(row -> row.getField("item").equals("factor")
                        && row.getField("reproduced").equals("yes"))
                .toList();
        printed.forEach(row -> assertEquals(
                row.getField("value"), factor(row.getField("system"), row.getField("utility")), row::toString));
        assertEquals(1 + 7 + 8, printed.size());
        assertEquals("-7.77", factor("generation", "ICE"));
    }

    @Test
    void thoseFactorsGive370PrintedPrices() {
        List<NamedCsvRecord> exact = PRICES.stream()
                .filter(row -> row.getField("check").matches("ok|lump"))
                .toList();
        for (NamedCsvRecord row : exact) {
            String units = unitsOf(row);
            String inputs = "price=" + row.getField("price_without_cvg") + " factor="
                    + factor(row.getField("system"), row.getField("utility")) + " units=" + units + " decimals="
                    + (row.getField("category").equals("T-UD") ? 3 : 2);
            assertEquals(
                    0,
                    new BigDecimal(row.getField("price_final"))
                            .compareTo(new BigDecimal(
                                    CalculationsTest.run("cr/cvg-price", inputs).get("price_final"))),
                    row::toString);
        }
        assertEquals(370, exact.size());
    }

    @Test
    void theSameFactorGivesEachTariffItsPrintedPricesAgain() {
        Map<String, List<NamedCsvRecord>> byTariff = PRICES.stream()
                .filter(row -> !row.getField("check").matches("no_cvg|no_price"))
                .collect(Collectors.groupingBy(row ->
                        ("cr/" + row.getField("utility") + "/" + row.getField("category")).toLowerCase(Locale.ROOT)));
        byTariff.forEach((id, rows) -> {
            Tariff next = next(
                    "cr/cvg-tariff",
                    id,
                    "from=2027-01-01 factor="
                            + factor(rows.get(0).getField("system"), rows.get(0).getField("utility")));
            if (rows.stream().allMatch(row -> row.getField("check").matches("ok|lump"))) {
                assertEquals(rules(next.versions().get(0)), rules(next.on(LocalDate.of(2027, 12, 31))), id);
            }
        });
        assertTrue(byTariff.size() > 60, byTariff.keySet()::toString);
    }

    @Test
    void aNewFactorStartsFromThePricesWithoutOne() {
        // Without CVG, 100 kWh at ICE cost 1201.25 + 100 x 58.77.
        Tariff next = next("cr/cvg-tariff", "cr/ice/t-rp", "from=2026-07-01 factor=10");
        assertEquals("7786.38", total(next, "2026-07-01", "kwh=100"));
        assertEquals("6761.43", total(next, "2026-06-30", "kwh=100"));
    }

    @Test
    void guatemalasFactorsApplyToTheBasePricesOfEachGroup() {
        Tariff first = next("gt/tariff", "gt/tacana/bts", "from=2007-01-01 at=0.01 social_at=-0.02 facf=2");
        // 15.23 fixed, 100 kWh at 0.6816 and 100 at 0.7971.
        assertEquals("163.10", total(first, "2007-01-01", "kwh=200"));
        assertEquals("156.48", total(first, "2006-12-31", "kwh=200"));
        String second = Calculations.find("gt/tariff")
                .orElseThrow()
                .run(Vectors.pairs("tariff=first from=2007-04-01"), name -> first)
                .outputs()
                .getOrDefault(Result.TARIFF_FILE, "");
        assertEquals("156.48", total(Tariff.parse(second, "second"), "2007-04-01", "kwh=200"));
        for (String option : List.of("btdp", "btdfp", "bth", "mtdp", "mtdfp", "mth", "ap")) {
            List<Prices> versions =
                    next("gt/tariff", "gt/tacana/" + option, "from=2007-01-01").versions();
            assertEquals(rules(versions.get(0)), rules(versions.get(1)), option);
        }
    }

    @Test
    void aGuatemalanOptionMayHaveAnyId() {
        Tariff own = Tariff.parse(
                TariffCatalog.shipped()
                        .find("gt/tacana/bts")
                        .orElseThrow()
                        .text()
                        .replace("id: gt/tacana/bts", "id: town/homes"),
                "own");
        String next = Calculations.find("gt/tariff")
                .orElseThrow()
                .run(Vectors.pairs("tariff=own option=bts from=2007-01-01 facf=2"), name -> own)
                .outputs()
                .getOrDefault(Result.TARIFF_FILE, "");
        // 15.23 fixed, 100 kWh at 0.7016 and 100 at 0.7871.
        assertEquals("164.10", total(Tariff.parse(next, "next"), "2007-01-01", "kwh=200"));
    }

    private static String unitsOf(NamedCsvRecord row) {
        // Its lump of 30 kWh is mislabelled 0-40.
        if (row.getFields().containsAll(List.of("COOPEALFARORUIZ", "T-RP", "energy_lump"))) {
            return "30";
        }
        String charge = row.getField("charge");
        return charge.equals("cap") ? "50000" : charge.endsWith("lump") ? row.getField("to") : "1";
    }

    private static Tariff next(String id, String tariff, String inputs) {
        return Tariff.parse(
                CalculationsTest.run(id, "tariff=" + tariff + " " + inputs).getOrDefault(Result.TARIFF_FILE, ""),
                tariff);
    }

    private static String total(Tariff tariff, String day, String inputs) {
        return tariff.bill(LocalDate.parse(day), Vectors.pairs(inputs)).total().toPlainString();
    }

    /** Each item in words, without trailing zeros. */
    private static List<String> rules(Prices prices) {
        return prices.items().stream()
                .map(item -> item.toString()
                        .replaceFirst("provenance=.*", "")
                        .replaceAll("(\\.\\d*?)0+\\b", "$1")
                        .replaceAll("\\.(?!\\d)", ""))
                .toList();
    }
}
