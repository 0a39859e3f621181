package org.prepago.tools.rig.suite;

import static org.junit.jupiter.api.Assertions.assertEquals;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.prepago.tools.rig.device.Device;
import org.prepago.tools.rig.device.FirmwareDevice;

class OpenPaygoVectorsTest {
    /** Under the first key that each of these seeds draws, one token also fits a second count. */
    @ParameterizedTest
    @ValueSource(longs = {15_573, 16_417, 17_249})
    void aTokenThatFitsTwoCountsNeverFailsASoundMeter(long seed) {
        Sequences all = new Sequences();
        OpenPaygoVectors.sequences(all, new Random(seed));

        try (Device meter = new FirmwareDevice(Optional.empty())) {
            for (NamedCsvRecord row :
                    CsvReader.builder().ofNamedCsvRecord(all.sheets().get(0).csv())) {
                if (!row.getField("setup").isEmpty()) {
                    meter.send("reset " + row.getField("setup"));
                }
                assertEquals(
                        row.getField("answer"),
                        meter.send("key " + row.getField("token")).get("result"),
                        row::toString);
            }
        }
    }
}
