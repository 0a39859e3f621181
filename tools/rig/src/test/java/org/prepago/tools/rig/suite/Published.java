package org.prepago.tools.rig.suite;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The published sequences, as another replayer would read them. */
final class Published {
    static final Path ROOT = Path.of(System.getProperty("prepago.root"));
    static final List<Map<String, String>> PLAIN = read("sequences.csv");
    static final List<Map<String, String>> ROWS = Stream.concat(PLAIN.stream(), read("sequences-extended.csv").stream())
            .toList();

    private Published() {}

    private static List<Map<String, String>> read(String name) {
        try {
            return CsvReader.builder()
                    .ofNamedCsvRecord(
                            Files.readString(ROOT.resolve("test-vectors/suite").resolve(name)))
                    .stream()
                    .map(NamedCsvRecord::getFieldsAsMap)
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
