package org.prepago.pricing;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.prepago.pricing.tariff.Tariff;
import org.prepago.pricing.tariff.TariffCatalog;

/** The expected results under test-vectors, and the outside samples. */
public final class Vectors {
    private Vectors() {}

    public static List<NamedCsvRecord> rows(String name) {
        return rows(Path.of(System.getProperty("prepago.root"), "test-vectors", name));
    }

    public static List<NamedCsvRecord> rows(Path file) {
        try (CsvReader<NamedCsvRecord> reader = CsvReader.builder().ofNamedCsvRecord(file)) {
            return reader.stream().toList();
        } catch (IOException problem) {
            throw new UncheckedIOException(problem);
        }
    }

    /** An outside sample; the test is skipped where they are absent. */
    public static Path sample(String name) {
        Path samples = Path.of(System.getProperty("prepago.outside"), "samples");
        assumeTrue(Files.isDirectory(samples), "the outside files are absent: " + samples);
        return samples.resolve(name);
    }

    /** Splits "a=1 b=2". */
    public static Map<String, String> pairs(String text) {
        Map<String, String> pairs = new LinkedHashMap<>();
        for (String pair : text.isEmpty() ? new String[0] : text.split(" ")) {
            pairs.put(pair.substring(0, pair.indexOf('=')), pair.substring(pair.indexOf('=') + 1));
        }
        return pairs;
    }

    public static Tariff shipped(String id) {
        return TariffCatalog.shipped().find(id).orElseThrow();
    }
}
