package org.prepago.tools.lab.benchmark;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.Year;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Set;
import org.prepago.pricing.load.Load;
import org.prepago.pricing.load.LoadException;
import org.prepago.pricing.load.LoadHints;
import org.prepago.pricing.tariff.Tariff;
import org.prepago.pricing.tariff.TariffException;
import org.prepago.pricing.text.TextException;
import org.prepago.pricing.text.Texts;
import org.prepago.pricing.urdb.Urdb;
import org.prepago.tools.client.io.UsageException;

/**
 * A URDB tariff, a year of hourly load, and what each month must come to by a source other than the engine.
 *
 * @param source where they come from, in words
 * @param totals unrounded, in the order of the months
 */
record PricedYear(String source, Tariff tariff, Load load, List<BigDecimal> totals) {
    /** The year that SAM prices: 365 days, from a Monday. */
    static final Year YEAR = Year.of(2018);

    static final LoadHints HINTS = new LoadHints().year(YEAR);

    private static final int MOST_CHARACTERS = 10_000_000;

    /** @param bills CSV with the columns tariff_file, load_file and total, and a row for each month */
    static PricedYear read(Path tariff, Path load, Path bills) {
        try {
            String text = Texts.read(tariff, Tariff.MOST_CHARACTERS);
            return new PricedYear(
                    tariff.getFileName() + " on " + load.getFileName(),
                    Urdb.parse(text, tariff.toString(), Set.of()),
                    Load.read(load, HINTS),
                    totals(bills, tariff, load));
        } catch (TariffException | TextException | LoadException e) {
            throw new UsageException(e);
        }
    }

    private static List<BigDecimal> totals(Path bills, Path tariff, Path load) {
        try (CsvReader<NamedCsvRecord> rows =
                CsvReader.builder().ofNamedCsvRecord(Texts.read(bills, MOST_CHARACTERS))) {
            List<BigDecimal> totals = rows.stream()
                    .filter(row -> names(row.getField("tariff_file"), tariff) && names(row.getField("load_file"), load))
                    .map(row -> new BigDecimal(row.getField("total").strip()))
                    .toList();
            if (totals.isEmpty()) throw new UsageException(bills + " has no row for this tariff and load");
            return totals;
        } catch (IOException | NoSuchElementException | NumberFormatException | CsvParseException e) {
            throw new UsageException(
                    bills + " must be CSV with the columns tariff_file, load_file and total, a number");
        }
    }

    private static boolean names(String cell, Path file) {
        return ("/" + cell.strip()).endsWith("/" + file.getFileName());
    }
}
