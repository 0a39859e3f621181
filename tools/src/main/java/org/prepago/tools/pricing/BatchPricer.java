package org.prepago.tools.pricing;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.prepago.pricing.tariff.Bill;
import org.prepago.pricing.tariff.Tariff;
import org.prepago.pricing.tariff.TariffException;
import org.prepago.pricing.text.Pairs;
import org.prepago.pricing.text.Row;
import org.prepago.pricing.text.Table;
import org.prepago.pricing.text.TextException;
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
    long price(Path file, PrintWriter out) {
        try (InputStream bytes = file.toString().equals("-") ? System.in : Files.newInputStream(file)) {
            Table table = Table.open(bytes, "tariff", "date", "inputs");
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
            Bill bill = bill(row, tariff, date, inputs);
            cells[3] = bill.total().toPlainString();
            bill.flags().forEach(flag -> report.accept(file + ": line " + row.line() + ": flag: " + flag.message()));
        } catch (TextException problem) {
            refused++;
            report.accept(file + ": " + problem.getMessage());
        }
        return cells;
    }

    private Bill bill(Row row, String tariff, LocalDate date, String inputs) {
        try {
            Map<String, String> pairs = Pairs.parse(inputs);
            Tariff found = tariffs.resolve(tariff);
            if (warned.add(found)) {
                found.warnings().forEach(warning -> report.accept("warning: " + tariff + ": " + warning));
            }
            return found.bill(date, pairs);
        } catch (TariffException | TextException problem) {
            throw row.fault(String.valueOf(problem.getMessage()));
        }
    }

    /** Keeps a spreadsheet from running a cell as a formula. */
    private static String asText(String cell) {
        return (!cell.isEmpty() && "=+-@".indexOf(cell.charAt(0)) >= 0 ? "'" : "") + Texts.printable(cell);
    }
}
