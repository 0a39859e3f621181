package org.prepago.tools.cli.pricing;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.prepago.pricing.tariff.Bill;
import org.prepago.pricing.tariff.Tariff;
import org.prepago.pricing.tariff.TariffException;
import org.prepago.pricing.text.NumberStyle;
import org.prepago.pricing.text.Row;
import org.prepago.pricing.text.Table;
import org.prepago.pricing.text.TextException;
import org.prepago.pricing.text.TextFile;
import org.prepago.pricing.text.Texts;

/** Prices a CSV file row by row, in constant memory. A bad row is reported, and printed with no total. */
final class BatchPricer {
    private final TariffSource tariffs;
    private final Consumer<String> report;
    private final Set<Tariff> warned = new HashSet<>();
    private long refused;

    BatchPricer(TariffSource tariffs, Consumer<String> report) {
        this.tariffs = tariffs;
        this.report = report;
    }

    /** Gives the number of rows refused. */
    long price(Path file, NumberStyle decimal, PrintWriter out) {
        try (Table table = Table.of(
                file.toString().equals("-") ? TextFile.of(System.in) : TextFile.of(file),
                List.of(List.of("tariff", "date", "inputs")))) {
            table.expectNumbers(decimal, List.of());
            table.skipTotals(List.of("tariff", "date"), remark -> report.accept(file + ": " + remark));
            CsvWriter csv = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(out);
            try {
                csv.writeRecord("tariff", "date", "inputs", "total");
                for (Optional<Row> row = table.next(); row.isPresent(); row = table.next()) {
                    csv.writeRecord(priced(table, row.get(), file));
                }
            } finally {
                csv.flush();
            }
            return refused;
        } catch (IOException problem) {
            throw Texts.unreadable(file, problem);
        } catch (TextException problem) {
            throw new TextException(file + ": " + problem.getMessage());
        }
    }

    private String[] priced(Table table, Row row, Path file) {
        String[] cells = {"", "", "", ""};
        try {
            String tariff = table.text(row, "tariff");
            String inputs = table.text(row, "inputs");
            cells = new String[] {asText(tariff), asText(table.text(row, "date")), asText(inputs), ""};
            LocalDate date = table.date(row, "date");
            cells[1] = date.toString();
            Bill bill = bill(row, tariff, date, table.pairs(row, "inputs"));
            cells[3] = bill.total().toPlainString();
            bill.flags().forEach(flag -> report.accept(file + ": line " + row.line() + ": flag: " + flag.message()));
        } catch (TextException problem) {
            refused++;
            report.accept(file + ": " + problem.getMessage());
        }
        return cells;
    }

    private Bill bill(Row row, String tariff, LocalDate date, Map<String, String> inputs) {
        try {
            Tariff found = tariffs.resolve(tariff);
            if (warned.add(found)) {
                found.warnings().forEach(warning -> report.accept("warning: " + tariff + ": " + warning));
            }
            return found.bill(date, inputs);
        } catch (TariffException | TextException problem) {
            throw row.fault(String.valueOf(problem.getMessage()));
        }
    }

    /** Keeps a spreadsheet from running a cell as a formula. */
    private static String asText(String cell) {
        return (!cell.isEmpty() && "=+-@".indexOf(cell.charAt(0)) >= 0 ? "'" : "") + Texts.printable(cell);
    }
}
