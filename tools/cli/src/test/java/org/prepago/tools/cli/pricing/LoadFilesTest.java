package org.prepago.tools.cli.pricing;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.prepago.tools.cli.Run.prepago;
import static org.prepago.tools.cli.pricing.PriceCommandTest.assertRefused;
import static org.prepago.tools.cli.pricing.PriceCommandTest.json;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Small files in the layouts of real utilities, priced through the command. */
class LoadFilesTest {
    private static String file(String name) {
        return Path.of(
                        System.getProperty("prepago.root"),
                        "tools/cli/src/test/resources/org/prepago/tools/cli/pricing/loads",
                        name)
                .toString();
    }

    /** @param load a file's name, and any options after it */
    private static String[] price(String tariff, String load) {
        List<String> words = List.of(load.split(" "));
        return Stream.concat(
                        Stream.of("price", file(tariff), "--json", "--load", file(words.get(0))),
                        words.stream().skip(1))
                .toArray(String[]::new);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            register.csv                                       | 24.00 | 0.000
            register-and-usage.csv                             | 24.00 | 0.000
            register-and-usage.csv --column 2                  | 24.00 | 0.000
            feed-in.csv                                        | 0.00  | 10.000
            feed-in.csv --column 4                             | 10.00 | 0.000
            vertida.csv                                        | 0.00  | 10.000
            datadis.csv                                        | 24.00 | 12.000
            datadis.csv --column 6 --export-column 4           | 12.00 | 24.000
            ide.csv                                            | 24.00 | 12.000
            ide.csv --export-column none                       | 24.00 | 0.000
            october.csv                                        | 36.50 | 0.000
            october.csv --zone Europe/Madrid                   | 36.50 | 0.000
            texas.csv                                          | 24.00 | 0.000
            texas.csv --time-column 2,4 --end-column none      | 24.00 | 0.000
            offtake.csv                                        | 24.00 | 9.600
            nem12.csv                                          | 24.00 | 0.000
            daily-by-period.xml                                | 20.00 | 0.000
            november.xml                                       | 4.80  | 0.000
            two.xml --usage-point 1                            | 1.00  | 0.000
            two.xml --usage-point 2                            | 2.00  | 0.000
            notime.xml                                         | 2.00  | 0.000
            """)
    void eachKwhDrawnCostsADollar(String load, String total, String exported) throws IOException {
        JsonNode bills = json(price("dollar.json", load));
        assertEquals(total, bills.get("total").textValue());
        assertEquals(exported, bills.get("kwh_exported").textValue());
    }

    @ParameterizedTest
    @CsvSource({"march.csv", "march.csv --zone Europe/Madrid"})
    void aDayOf23NumberedHoursKeepsItsEvening(String load) throws IOException {
        assertEquals("9.50", json(price("evening.json", load)).get("total").textValue());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            two.xml                             | --usage-point 1
            two.xml --usage-point 3             | there is no usage point
            gas.xml                             | is gas
            maxw.xml                            | it is a peak
            register.csv --running-totals maybe | --running-totals must be one of yes, no
            texas.csv --export-column 9         | there is no column
            """)
    void aRefusalNamesItsCause(String load, String cause) {
        assertRefused(prepago(price("dollar.json", load)), cause);
    }

    @Test
    void eachRunSaysWhatItBilled() throws IOException {
        String line = "billed column 4 'consumo_kWh' as energy drawn (kWh in each interval);"
                + " column 6 'energiaVertida_kWh' as energy sent to the grid (kWh in each interval);"
                + " times from column 2 'Fecha', column 3 'Hora'";
        assertEquals(
                line, json(price("dollar.json", "datadis.csv")).get("read_as").textValue());
        for (String command : List.of("price", "compare")) {
            String said = prepago(command, file("dollar.json"), "--load", file("datadis.csv"))
                    .err();
            assertTrue(said.lines().anyMatch(("prepago: " + line)::equals), said);
        }
    }

    @Test
    void anHourStampedTwiceIsReported() {
        assertTrue(prepago(price("dollar.json", "november.xml")).err().contains("stamped twice"));
    }

    @Test
    void kwhTiersMayLieInsideAnHoursUseTier() throws IOException {
        JsonNode bill = json("price", file("nested.json"), "--date", "2026-05-31", "kwh=30000", "kw=100", "--json");
        assertEquals("2460.00", bill.get("total").textValue());
    }
}
