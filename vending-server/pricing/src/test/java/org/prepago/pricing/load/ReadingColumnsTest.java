package org.prepago.pricing.load;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.prepago.pricing.load.Loads.hourly;
import static org.prepago.pricing.load.Loads.read;
import static org.prepago.pricing.load.Loads.refusal;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReadingColumnsTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Energy used kWh,Import kWh,Export kWh  | 5,3,1 4,2,0     |                              | 5 1
            Tunnus,Maara                           | 643000,3 643000,2 |                            | 5 0
            CONSUMO_KWH,ENERGIAVERTIDA_KWH         | 3,1 2,0         |                              | 5 1
            a,b                                    | 3,1 2,0         | column=b export_column=a     | 1 5
            a,b                                    | 3,1 2,0         | column=2,3                   | 6 0
            a                                      | 3 2             | export_column=a              | 0 5
            net kWh                                | 3 -2            | column=2 export_column=2     | 3 2
            kind,kWh                               | Generation,3 Generation,2 |                    | 0 5
            kind,kWh                               | x,3+y,1 x,2+y,0 | import_label=y export_label=x | 1 5
            kind,kWh                               | x,3+y,1 x,2+y,0 | direction_column=kind import_label=x | 5 0
            kind,kWh                               | Export,3 Export,2 | direction_column=none      | 5 0
            meter,kWh                              | A,3+B,1 A,2+B,0 | usage_point=B                | 1 0
            meter,kWh                              | A,3+B,1 A,2+B,0 | duplicates=sum               | 6 0
            kWh                                    | 3+4 2 1 2       | duplicates=last              | 9 0
            """)
    void energyIsDrawnOrSentAsTheFileAndTheOptionsSay(String header, String rows, String options, String drawnAndSent) {
        Load load = read(hourly(header, rows), options);
        assertEquals(drawnAndSent, load.kwh() + " " + load.exportedKwh());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            kind,kWh     | x,3+y,1 x,2+y,0 | --direction-column 2
            meter,kWh    | A,3+B,1 A,2+B,0 | --usage-point
            a kWh,b kWh  | 900,7 901,7 903,7 | name one with --column
            net kWh      | 3 -2            | both --column and --export-column
            Produced kWh | 3 2             | --column or --export-column
            """)
    void aRefusalNamesTheOptionThatSettlesIt(String header, String rows, String option) {
        String refusal = refusal(hourly(header, rows), null);
        assertTrue(refusal.contains(option), refusal);
    }

    @ParameterizedTest
    @CsvSource({"Forbruk kWh, true", "Consumption kWh, false", "kWh, false"})
    void aHeaderThatIsNotKnownIsReported(String header, boolean reported) {
        assertEquals(reported, read(hourly(header, "3 2")).warnings().toString().contains("is not known"));
    }

    @Test
    void theTimeColumnMayBeNamed() {
        String text = hourly("local,kWh", "2026-05-13T18:00,3 2026-05-13T19:00,2");
        assertEquals(
                "2026-05-13T18:00Z",
                read(text, "time_column=local").readings().get(0).start().toString());
    }
}
