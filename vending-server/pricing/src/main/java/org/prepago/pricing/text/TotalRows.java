package org.prepago.pricing.text;

import java.util.List;
import java.util.regex.Pattern;

/** Tells the rows of sums that people add to a sheet from its data. */
public final class TotalRows {
    private static final String WORD = "(?:(?:grand?|sub)[- ]?)?(?:totals?|totales|totaal|totale|sum|sumas?|sumatoria"
            + "|summe|gesamt|gesamtsumme|insgesamt|\u03A3)(?: general| total)?";
    private static final int FLAGS = Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CASE;
    private static final Pattern BARE_LABEL = Pattern.compile(WORD + " ?[:.]?", FLAGS);
    private static final Pattern LABEL = Pattern.compile(WORD + "(?:[ :.(].*)?|.* total", FLAGS);

    private TotalRows() {}

    /** Whether a cell reads like "Total", "Suma:" or "Total for March". "Summer" does not. */
    public static boolean isLabel(String cell) {
        return LABEL.matcher(cell).matches();
    }

    /**
     * A customer may be called Total Energies, so a label isn't enough: the row must lack a name and hold only figures.
     *
     * @param keys the columns that name a row of data
     */
    static boolean isTotal(Row row, List<Integer> keys) {
        int empty = 0;
        boolean bareLabel = false;
        for (int key : keys) {
            empty += row.cell(key).isEmpty() ? 1 : 0;
            bareLabel |= BARE_LABEL.matcher(row.cell(key)).matches();
        }
        boolean unnamed = bareLabel
                || (empty > 1 && empty == keys.size())
                || (empty > 0 && row.cells().stream().anyMatch(TotalRows::isLabel));
        return unnamed && holdsOnlyFigures(row, keys);
    }

    private static boolean holdsOnlyFigures(Row row, List<Integer> keys) {
        for (int column = 0; column < row.cells().size(); column++) {
            String cell = row.cell(column);
            if (!keys.contains(column) && !cell.isEmpty() && !NumberStyle.UNKNOWN.fits(cell) && !isLabel(cell)) {
                return false;
            }
        }
        return true;
    }
}
