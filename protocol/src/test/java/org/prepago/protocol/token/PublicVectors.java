package org.prepago.protocol.token;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;

/** The public token vectors, which are read where they lie because we may not redistribute them. */
public final class PublicVectors {
    private PublicVectors() {}

    /** The same for a layout that the first vectors and those of STS 531-1's edition 2.2 both have. */
    public static Stream<DynamicTest> eachRowOfBothEditions(String name, Consumer<NamedCsvRecord> check)
            throws IOException {
        return Stream.concat(eachRow("vectors/" + name, check), eachRow("edition-2.2/" + name, check));
    }

    /** One test for each row, or one visibly skipped test where the file is absent. A .txt file has spaces for commas. */
    public static Stream<DynamicTest> eachRow(String name, Consumer<NamedCsvRecord> check) throws IOException {
        Path file = Path.of(System.getProperty("prepago.outside"), "tokens", name);
        if (!Files.exists(file)) {
            return Stream.of(dynamicTest(name, () -> assumeTrue(false, "the outside files are absent: " + file)));
        }
        try (CsvReader<NamedCsvRecord> reader = CsvReader.builder()
                .fieldSeparator(name.endsWith(".txt") ? ' ' : ',')
                .ofNamedCsvRecord(file)) {
            List<NamedCsvRecord> rows = reader.stream().toList();
            assertFalse(rows.isEmpty(), name);
            return rows.stream()
                    .map(row -> dynamicTest(name + ":" + row.getStartingLineNumber(), () -> check.accept(row)));
        }
    }
}
