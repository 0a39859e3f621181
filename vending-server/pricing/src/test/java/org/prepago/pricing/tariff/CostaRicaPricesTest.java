package org.prepago.pricing.tariff;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.prepago.pricing.Vectors;
import org.prepago.pricing.money.Energy;

/** Holds the shipped tariffs against every row of the resolution's price tables. */
class CostaRicaPricesTest {
    private static final List<NamedCsvRecord> ROWS = Vectors.rows(Path.of("src/test/resources/cr-prices.csv"));
    private static final LocalDate DAY = LocalDate.of(2026, 3, 31);

    private static final String USES_T_RE = "it prints no amount, so T-RE's fixed charges apply";
    private static final String FREE = "it prints no price, so night demand is free";
    private static final Map<String, String> UNUSED = Map.of(
            "cr/ice/t-rh fixed", USES_T_RE,
            "cr/esph/t-rh fixed", USES_T_RE,
            "cr/ice/t-ud demand night", FREE,
            "cr/coopelesca/t-mt max demand night", FREE,
            "cr/coopelesca/t-mt min demand night", FREE);

    @Test
    void everyRowIsBilledWithAndWithoutTheFuelAdjustmentOrListedWithItsReason() {
        List<String> unused = new ArrayList<>();
        for (NamedCsvRecord row : ROWS) {
            if (row.getField("price_final").isEmpty()) {
                unused.add(String.join(
                                " ",
                                id(row),
                                row.getField("variant"),
                                row.getField("charge"),
                                row.getField("block_period"))
                        .replace("  ", " ")
                        .strip());
            } else {
                assertBilled(row, "yes", row.getField("price_final"));
                assertBilled(row, "no", row.getField("price_without_cvg"));
            }
        }
        assertEquals(
                UNUSED.keySet().stream().sorted().toList(),
                unused.stream().sorted().toList());
    }

    @Test
    void thereIsOneTariffForEachUtilityAndCategory() {
        assertEquals(
                ROWS.stream().map(CostaRicaPricesTest::id).collect(Collectors.toSet()),
                TariffCatalog.shipped().ids().stream()
                        .filter(id -> id.startsWith("cr/"))
                        .collect(Collectors.toSet()));
    }

    @Test
    void prepaidHomesPayWhatPostpaidHomesPay() {
        for (String id : TariffCatalog.shipped().ids()) {
            for (long wattHours = 0; id.endsWith("/t-rp") && wattHours < 600_000; wattHours += 2500) {
                assertEquals(
                        Vectors.shipped(id.replace("t-rp", "t-re"))
                                .on(DAY)
                                .bill(new Energy(wattHours))
                                .total(),
                        Vectors.shipped(id).on(DAY).bill(new Energy(wattHours)).total(),
                        id);
            }
        }
    }

    /** Prices a bill that lies in the row's block, and looks for the price as the last rate of the row's item. */
    private static void assertBilled(NamedCsvRecord row, String cvg, String price) {
        Tariff tariff = Vectors.shipped(id(row));
        LocalDate day = row.getField("variant").equals("q2") ? DAY.plusDays(1) : DAY;
        Map<String, String> inputs = inputs(row, tariff);
        inputs.put("cvg", cvg);
        List<Working> items = tariff.on(day).bill(inputs).explain();
        List<Working.Term> terms = items.stream()
                .filter(item -> items.size() == 1 || item.line().item().equals(item(row)))
                .flatMap(item -> item.terms().stream())
                .toList();
        boolean lump = row.getField("charge").endsWith("_lump");
        assertTrue(
                !terms.isEmpty()
                        && terms.get(lump ? 0 : terms.size() - 1).rate().compareTo(new BigDecimal(price)) == 0,
                () -> row.getFields() + " gave " + terms);
    }

    private static Map<String, String> inputs(NamedCsvRecord row, Tariff tariff) {
        String variant = row.getField("variant");
        String inBlock = !row.getField("to").isEmpty()
                ? row.getField("to")
                : !row.getField("from").isEmpty() ? row.getField("from") : variant.equals("over-500") ? "200" : "100";
        Map<String, String> inputs = new HashMap<>();
        for (Input input : tariff.inputs()) {
            if (input.required() || (variant.equals("binomial") && input.unit().equals("kW"))) {
                inputs.put(input.name(), inBlock);
            }
        }
        inputs.computeIfPresent(
                "stage", (name, any) -> row.getField("block_period").substring("stage-".length()));
        if (variant.equals("min") || variant.equals("max")) {
            inputs.put("band", variant);
        }
        if (inputs.containsKey("kwh_injected")) {
            inputs.put("kwh_injected", "0");
        }
        return inputs;
    }

    private static String item(NamedCsvRecord row) {
        String period = row.getField("block_period");
        return switch (row.getField("charge")) {
            case "energy_lump" -> "fixed";
            case "demand_lump" -> "fixed_demand";
            default -> row.getField("charge") + (period.matches("[a-z]+") ? "_" + period : "");
        };
    }

    private static String id(NamedCsvRecord row) {
        return ("cr/" + row.getField("utility") + "/" + row.getField("category")).toLowerCase(Locale.ROOT);
    }
}
