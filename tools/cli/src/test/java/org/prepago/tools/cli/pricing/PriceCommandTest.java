package org.prepago.tools.cli.pricing;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.prepago.tools.cli.Run.prepago;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.prepago.tools.cli.Run;

class PriceCommandTest {
    @TempDir
    Path folder;

    static JsonNode json(String... arguments) throws IOException {
        Run run = prepago(arguments);
        assertEquals(0, run.status(), run.err());
        return new ObjectMapper().readTree(run.out());
    }

    static void assertRefused(Run run, String cause) {
        assertEquals(2, run.status(), run.out() + run.err());
        assertEquals("", run.out());
        assertTrue(run.err().contains(cause), run.err());
    }

    @ParameterizedTest
    @ValueSource(strings = {"ecuador.csv", "costa-rica.csv", "guatemala.csv"})
    void aFileOfBillsComesBackWithItsOwnTotals(String name) throws IOException {
        Path file = Path.of(System.getProperty("prepago.root"), "test-vectors", "bills", name);
        Run run = prepago("price", "--file", file.toString());
        assertEquals(0, run.status(), run.err());
        assertEquals(Files.readAllLines(file), run.out().lines().toList());
    }

    @Test
    void jsonHoldsDecimalStrings() throws IOException {
        JsonNode bill = json("price", "ec/residential", "--date", "2026-03-31", "kwh=168", "--json");
        assertEquals("22.94", bill.get("total").textValue());
        assertEquals("USD", bill.get("currency").textValue());
        assertEquals(
                "{\"name\":\"energy\",\"amount\":\"15.70\"}",
                bill.at("/items/0").toString());
    }

    @Test
    void anExplanationShowsQuantityRateAndSource() {
        String out = prepago("price", "ec/residential", "--date", "2026-03-31", "kwh=168", "--explain")
                .out();
        assertTrue(out.contains("kwh above 150 up to 200: 18 kWh x 0.097 = 1.746"), out);
        assertTrue(out.contains("source: [illustrative] Modelled on"), out);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            ec/residential --date 2026-03-31             | kwh is missing; ec/residential needs kwh
            ec/residential --date 2026-03-31 kwh=-1      | kwh can't be negative
            ec/residential --date 2026-03-31 kwh=1 kw=2  | 'kw' is not an input; ec/residential needs kwh
            ec/residential --date 2026-03-31 kwh=1,500   | could be read two ways
            ec/residential --date 2026-03-31 kwh=1e99999 | is not a number
            ec/residential --date 2026-03-31 kwh=1 kwh=2 | given twice
            ec/residential --date 2023-12-31 kwh=1       | covers 2024-01-01 onwards
            ec/residential --date 03/04/2026 kwh=1       | could be 2026-04-03 or 2026-03-04
            ec/residential --date 2026-02-30 kwh=1       | not a day or time that exists
            ec/residential kwh=1                         | give --date
            ec/residental --date 2026-03-31 kwh=1        | the nearest ids are ec/residential
            --file no-such.csv                           | there is no such file
            """)
    void badInputIsRefusedByName(String arguments, String cause) {
        assertRefused(prepago(("price " + arguments).split(" ")), cause);
    }

    @Test
    void aFileSavedByASpreadsheetGivesTheCleanResult() throws IOException {
        String text = "\uFEFFBills for March;;\r\n;;\r\nDate;TARIFF; Inputs \r\n"
                + "31/03/2026;ec/residential;kwh=50,1\r\n\r\n02/03/2026;ec/residential;kwh=168\r\n";
        Path file = Files.writeString(folder.resolve("bills.csv"), text, StandardCharsets.UTF_16LE);
        assertEquals("""
                tariff,date,inputs,total
                ec/residential,2026-03-31,"kwh=50,1",8.98
                ec/residential,2026-03-02,kwh=168,22.94
                """, prepago("price", "--file", file.toString()).out());
    }

    @Test
    void everyBadRowIsNamedAndGetsNoTotal() throws IOException {
        Path file = Files.writeString(folder.resolve("bills.csv"), """
                tariff,date,inputs
                =1+1,2026-03-31,kwh=1
                ec/residential,2026-03-31,kwh=168
                ec/residential,2026-03-31,kwh=50,1
                """);
        Run run = prepago("price", "--file", file.toString());
        assertEquals(2, run.status());
        assertEquals("""
                tariff,date,inputs,total
                '=1+1,2026-03-31,kwh=1,
                ec/residential,2026-03-31,kwh=168,22.94
                ,,,
                """, run.out());
        assertTrue(run.err().contains("line 2: '=1+1' is neither") && run.err().contains("line 4: it has more cells"));
    }

    @Test
    void theInputsOfAFileFollowItsDecimalMark() throws IOException {
        String thousands = "tariff;date;inputs\nec/residential;2026-03-31;kwh=1.300\n";
        String total = json("price", "ec/residential", "--date", "2026-03-31", "kwh=1300", "--json")
                .path("total")
                .asText();
        String priced = "ec/residential,2026-03-31,kwh=1.300," + total + "\n";
        Path shown = Files.writeString(
                folder.resolve("shown.csv"), thousands + "ec/residential;2026-03-31;kwh=50,1\nTotal;;\n");
        Path doubtful = Files.writeString(folder.resolve("doubtful.csv"), thousands);

        Run run = prepago("price", "--file", shown.toString());
        assertEquals(0, run.status(), run.err());
        assertTrue(run.out().contains(priced) && run.err().contains("line 4 is a total"), run.out() + run.err());

        Run refused = prepago("price", "--file", doubtful.toString());
        assertEquals(2, refused.status());
        assertTrue(refused.err().matches("(?s).*line 2: kwh: '1.300' could be.*--decimal point or comma.*"));
        assertTrue(prepago("price", "--file", doubtful.toString(), "--decimal", "comma")
                .out()
                .endsWith(priced));
    }
}
