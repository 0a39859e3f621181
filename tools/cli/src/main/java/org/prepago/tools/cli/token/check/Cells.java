package org.prepago.tools.cli.token.check;

import java.text.Normalizer;
import java.util.Locale;
import java.util.regex.Pattern;
import org.prepago.pricing.text.DateStyle;
import org.prepago.pricing.text.NumberStyle;
import org.prepago.pricing.text.Row;
import org.prepago.tools.rig.token.Digits;

/** Tells what a cell holds from its shape. */
final class Cells {
    private static final Pattern PACKAGING = Pattern.compile("[ \\p{Pd}]|^'|^=\"|\"$");
    private static final Pattern TWENTY_DIGITS = Pattern.compile("\\d{20}");
    private static final Pattern LONG_NUMBER = Pattern.compile("\\d[\\d.,]{6,}");
    private static final Pattern UNIT = Pattern.compile("(?i) ?(kwh|units?)$");

    private Cells() {}

    /** Without the spaces and dashes that group digits, or the marks that keep them as text. */
    static String bare(String cell) {
        return PACKAGING.matcher(cell).replaceAll("");
    }

    static boolean isTwentyDigits(String cell) {
        return TWENTY_DIGITS.matcher(bare(cell)).matches();
    }

    /** Whether it could be a token of any scheme, or what a spreadsheet left of one. */
    static boolean isLongNumber(String cell) {
        return Digits.isScientific(cell) || (LONG_NUMBER.matcher(bare(cell)).matches() && !DateStyle.fits(cell));
    }

    static boolean isFigure(String cell) {
        return !cell.isEmpty() && (NumberStyle.UNKNOWN.fits(cell) || DateStyle.fits(cell) || isLongNumber(cell));
    }

    static String withoutUnit(String cell) {
        return UNIT.matcher(cell).replaceFirst("");
    }

    /** A heading in lower case, without accents, and with one space between its words. "K Wh" is one word. */
    static String words(String heading) {
        return Normalizer.normalize(heading, Normalizer.Form.NFD)
                .replaceAll("\\p{M}", "")
                .replaceAll("(?<=\\p{Ll}{2})(?=\\p{Lu})", " ")
                .toLowerCase(Locale.ROOT)
                .replaceAll("[^\\p{L}\\p{N}/]+", " ")
                .replaceAll("\\b(?:(k)(?:ilo)?|(m)(?:ega)?) ?w ?h\\b", "$1$2wh")
                .strip();
    }

    static long filled(Row row) {
        return row.cells().stream().filter(cell -> !cell.isEmpty()).count();
    }
}
