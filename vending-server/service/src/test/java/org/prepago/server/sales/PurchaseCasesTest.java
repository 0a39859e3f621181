package org.prepago.server.sales;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.prepago.server.api.Answer;
import org.prepago.server.api.Engine;
import org.prepago.server.api.TestServer;
import org.prepago.server.verification.Verdict;

/** The published purchase scenarios, each through the HTTP API on a new meter. */
class PurchaseCasesTest {
    @TestFactory
    Stream<DynamicTest> everyScenario() throws IOException {
        List<DynamicTest> tests = new ArrayList<>();
        for (String file : List.of("ecuador-purchases.csv", "costa-rica-purchases.csv")) {
            Path path = Path.of(System.getProperty("prepago.root"), "test-vectors", "purchases", file);
            try (CsvReader<NamedCsvRecord> reader = CsvReader.builder().ofNamedCsvRecord(path)) {
                reader.stream()
                        .collect(Collectors.groupingBy(
                                row -> row.getField("scenario"), LinkedHashMap::new, Collectors.toList()))
                        .forEach((name, rows) -> {
                            for (Engine engine : Engine.values()) {
                                tests.add(dynamicTest(engine + " " + file + " " + name, () -> replay(engine, rows)));
                            }
                        });
            }
        }
        return tests.stream();
    }

    private static void replay(Engine engine, List<NamedCsvRecord> rows) {
        TestServer server = TestServer.shared(engine).at(rows.get(0).getField("at"));
        String meter = server.newMeter(rows.get(0).getField("tariff"));
        for (NamedCsvRecord row : rows) {
            String tender = row.getField("tender");
            Answer answer = server.at(row.getField("at"))
                    .buy(
                            meter,
                            tender.isEmpty()
                                    ? "'kwh':'" + row.getField("kwh_requested") + "'"
                                    : "'tender':'" + tender + "'");
            String line = "line " + row.getStartingLineNumber() + ": " + answer.body();
            if (row.getField("refused").isEmpty()) {
                answer.is(201);
                for (String field : List.of("kwh", "charged", "change"))
                    assertEquals(row.getField(field), answer.text(field), line);
                assertEquals(row.getField("items"), answer.items(), line);
            } else {
                assertEquals(row.getField("refused"), answer.is(422).text("code"), line);
            }
        }
    }

    @ParameterizedTest
    @EnumSource(Engine.class)
    void theBooksVerify(Engine engine) {
        assertInstanceOf(Verdict.Sound.class, TestServer.shared(engine).verify());
    }
}
