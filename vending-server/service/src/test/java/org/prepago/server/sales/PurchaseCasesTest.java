package org.prepago.server.sales;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.prepago.protocol.sts.BaseDate;
import org.prepago.server.accounts.Meter;
import org.prepago.server.api.DrivenServer;
import org.prepago.server.api.Engine;
import org.prepago.server.store.Refusal;

/** The published purchase scenarios, each sold to a new meter. */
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
        for (Engine engine : Engine.values()) {
            tests.add(dynamicTest(
                    engine + " verifies", () -> DrivenServer.shared(engine).assertSound()));
        }
        return tests.stream();
    }

    private static void replay(Engine engine, List<NamedCsvRecord> rows) {
        DrivenServer server = DrivenServer.shared(engine).at(rows.get(0).getField("at"));
        Meter meter = server.newMeter(rows.get(0).getField("tariff"), DrivenServer.sts(BaseDate.Y2014));
        for (NamedCsvRecord row : rows) {
            server.at(row.getField("at"));
            boolean byKwh = row.getField("tender").isEmpty();
            PurchaseRequest request = new PurchaseRequest(
                    meter.number(),
                    byKwh ? PurchaseRequest.Unit.KWH : PurchaseRequest.Unit.TENDER,
                    new BigDecimal(row.getField(byKwh ? "kwh_requested" : "tender")),
                    Optional.empty(),
                    false);
            String line = "line " + row.getStartingLineNumber();
            if (row.getField("refused").isEmpty()) {
                assertEquals(
                        Stream.of("kwh", "charged", "change", "items")
                                .map(row::getField)
                                .toList(),
                        figures(server.sell(request).figures()),
                        line);
            } else {
                Refusal refusal = assertThrows(Refusal.class, () -> server.sell(request), line);
                assertEquals(row.getField("refused"), refusal.code().word(), line);
            }
        }
    }

    private static List<String> figures(Quote sale) {
        String items = sale.lines().stream()
                .map(line -> line.item() + "=" + line.amount().toPlainString())
                .collect(Collectors.joining(" "));
        return List.of(
                sale.energy().toPlainString(),
                sale.charged().toPlainString(),
                sale.change().toPlainString(),
                items);
    }
}
