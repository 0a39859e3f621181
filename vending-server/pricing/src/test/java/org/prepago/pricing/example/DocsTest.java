package org.prepago.pricing.example;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.prepago.pricing.tariff.Tariff;

class DocsTest {
    private static String firstBlock(String page, String language) throws IOException {
        String text = Files.readString(Path.of(System.getProperty("prepago.root"), "docs/tariffs", page));
        int start = text.indexOf('\n', text.indexOf("```" + language)) + 1;
        return text.substring(start, text.indexOf("```", start));
    }

    @Test
    void theLibraryExampleIsTheOneThatRunsHere() throws IOException {
        String source = Files.readString(Path.of("src/test/java/org/prepago/pricing/example/Example.java"));
        assertTrue(source.replaceAll("\\s", "")
                .contains(firstBlock("pricing.md", "java").replaceAll("\\s", "")));

        ByteArrayOutputStream printed = new ByteArrayOutputStream();
        Example.run(new PrintStream(printed, true, StandardCharsets.UTF_8));
        assertEquals(
                List.of("22.94 USD", "60.1 kWh"),
                printed.toString(StandardCharsets.UTF_8).lines().toList());
    }

    @Test
    void theSampleTariffGivesTheBillThatItsPageStates() throws IOException {
        Tariff tariff = Tariff.parse(firstBlock("tariff-files.md", "yaml"), "tariff-files.md");
        assertEquals(
                "22.40",
                tariff.bill(LocalDate.of(2026, 3, 31), Map.of("kwh", "150"))
                        .total()
                        .toPlainString());
    }
}
