package org.prepago.tools.cli.pricing;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.prepago.tools.cli.Run.prepago;
import static org.prepago.tools.cli.pricing.PriceCommandTest.assertRefused;
import static org.prepago.tools.cli.pricing.PriceCommandTest.json;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.prepago.tools.cli.Run;

class TariffCommandsTest {
    @TempDir
    Path folder;

    private String file(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text).toString();
    }

    @Test
    void listTakesAGroup() throws IOException {
        assertEquals(
                List.of("ec/residential", "ec/residential-dignidad"),
                json("tariffs", "list", "ec", "--json").findValuesAsText("id"));
        assertRefused(prepago("tariffs", "list", "xx"), "no tariff's id");
    }

    @Test
    void showMarksWhatTheSourceDoesNotPrint() {
        assertTrue(prepago("tariffs", "show", "ec/residential").out().contains("Source: [illustrative]"));
        String simple = prepago("tariffs", "show", "gt/tacana/bts").out();
        assertTrue(simple.contains("0.7871 for each kwh above 100\n      [derived]"), simple);
        String hourly = prepago("tariffs", "show", "gt/tacana/bth").out();
        assertEquals(
                3, hourly.lines().filter(line -> line.contains("[assumed]")).count(), hourly);
    }

    @Test
    void anAnalystCopiesATariffAndAddsNextYear() throws IOException {
        String text = prepago("tariffs", "show", "cr/ice/t-be", "--yaml").out();
        String next = "  - from: 2027-01-01\n    items:\n      - {name: energy, per: kwh, rate: 50}\n";
        String path = file("t-be.yaml", text + next);
        assertEquals(
                "ok: cr/ice/t-be covers 2026-01-01 onwards\n",
                prepago("tariffs", "check", folder.toString()).out());
        JsonNode bill =
                json("price", "cr/ice/t-be", "--tariffs", folder.toString(), "--date", "2027-01-31", "kwh=2", "--json");
        assertEquals("100.00", bill.get("total").textValue());

        file("t-be.yaml", text + next.replace("2027-01-01", "2026-12-31"));
        Run check = prepago("tariffs", "check", path);
        assertEquals(1, check.status());
        assertTrue(check.err().contains("line " + (text.lines().count() + 1) + ": this version overlaps"), check.err());
    }

    @Test
    void aUrdbTariffPricesALoadWithAWarning() throws IOException {
        String tariff = file("flat.json", "{\"items\": [{\"energyratestructure\": [[{\"rate\": 0.1}]]}]}");
        String load = file("load.csv", "2\n".repeat(8760));
        JsonNode bills = json("price", tariff, "--load", load, "--year", "2018", "--json");
        assertEquals("2018-02", bills.at("/months/1/month").textValue());
        assertEquals("134.40", bills.at("/months/1/total").textValue());
        assertEquals("energy", bills.at("/months/1/items/0/name").textValue());
        assertTrue(
                prepago("price", tariff, "--load", load, "--year", "2018").err().contains("whatever its own dates"));
        assertRefused(prepago("price", tariff, "--load", load), "give --year");
    }

    @Test
    void compareRanksAGroupAndSaysWhyOthersAreOut() throws IOException {
        String load = file("load.csv", "0.1\n".repeat(8760));
        JsonNode result = json("compare", "ec", "gt/tacana/bts", "--load", load, "--year", "2026", "--json");
        assertEquals(
                List.of("ec/residential-dignidad", "ec/residential"),
                result.get("ranked").findValuesAsText("tariff"));
        assertTrue(result.at("/excluded/0/reason").textValue().contains("covers 2006-07-01 to 2011-06-30"));
        assertRefused(prepago("compare", "ec", "band=min", "--load", load), "'band' is not an input");
    }

    @Test
    void calcGivesItsOutputsAsTopLevelFields() throws IOException {
        assertEquals(
                "{\"kwh_shortfall\":\"5932.00\"}",
                json("calc", "cr/shortfall", "tariff=cr/ice/t-mt", "kwh=7567,6501", "--json")
                        .toString());
        String working = prepago("calc", "cr/shortfall", "tariff=cr/ice/t-mt", "kwh=7567,6501", "--explain")
                .out();
        assertTrue(working.contains("7567 + 6501 = 14068") && working.contains("RE-0072-IE-2025"), working);
        assertRefused(prepago("calc", "cr/nothing"), "the ids are co/");
        assertRefused(prepago("calc", "cr/shortfall"), "tariff is missing");
    }
}
