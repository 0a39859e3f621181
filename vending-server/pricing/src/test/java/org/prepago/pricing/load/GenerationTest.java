package org.prepago.pricing.load;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.prepago.pricing.load.Loads.hourly;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GenerationTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            consumption_kwh,generation_kwh             | 1,3 1,2 |   | 5
            kWh                                        | 3 2     |   | 5
            Solar consumed kWh,Solar production kWh    | 1,3 1,2 |   | 5
            PV exported kWh,PV kWh                     | 1,3 1,2 |   | 5
            PV Eigenverbrauch kWh,PV Erzeugung kWh     | 1,3 1,2 |   | 5
            consumption_kwh                            | 3 2     | 2 | 5
            """)
    void allThatThePanelsMadeIsRead(String header, String rows, String column, String kwh) throws IOException {
        assertEquals(
                kwh,
                read(hourly(header, rows), new LoadHints().column(column)).kwh().toString());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            consumption_kwh                | 3 2
            consumption_kwh,generation_kwh | 3, 2,
            Export kWh                     | 3 2
            """)
    void otherEnergyIsNotTakenForGeneration(String header, String rows) {
        assertRefused(hourly(header, rows), "give --column 2");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            <feed/>                            | Green Button XML holds what passed
            100,NEM12,202601010000,FROM,TO     | NEM12 holds what passed
            """)
    void aMetersFileIsNotTakenForGeneration(String text, String cause) {
        assertRefused(text + "\n", cause);
    }

    private static void assertRefused(String text, String cause) {
        String message = String.valueOf(assertThrows(LoadException.class, () -> read(text, new LoadHints()))
                .getMessage());
        assertTrue(message.contains(cause), message);
    }

    private static Load read(String text, LoadHints hints) throws IOException {
        return Load.read(new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8)), "sun", hints.generation());
    }
}
