package org.prepago.tools.rig.token;

import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads long numbers that have been through a spreadsheet, and names what it did to them. */
public final class Digits {
    private static final Pattern SCIENTIFIC = Pattern.compile("\\d([.,]\\d+[eE]\\+?|[eE]\\+)\\d+");
    private static final Pattern KEPT_AS_TEXT = Pattern.compile("'(.*)|=\"(.*)\"");
    private static final Pattern GROUPED_OR_DECIMAL = Pattern.compile("\\d{1,3}([.,]\\d{3}){2,}|\\d+[.,]0+");
    private static final String CURE = "; export it again with the column formatted as text";

    /** Digits that are lost. The fault is the file's, not a device's. */
    public static final class DamagedException extends IllegalArgumentException {
        private static final long serialVersionUID = 1L;

        DamagedException(String message) {
            super(message + CURE);
        }
    }

    private Digits() {}

    /** The cell without the marks that keep it as text. */
    public static String intact(String name, String cell) {
        Matcher kept = KEPT_AS_TEXT.matcher(cell);
        String text = kept.matches() ? Objects.requireNonNullElse(kept.group(1), kept.group(2)) : cell;
        if (isScientific(text)) {
            throw new DamagedException("a spreadsheet turned the " + name + " into scientific notation, " + text
                    + ", and its digits are lost");
        }
        if (GROUPED_OR_DECIMAL.matcher(text).matches()) {
            throw new DamagedException("a spreadsheet turned the " + name + " into a formatted number");
        }
        return text;
    }

    /** Refuses digits that are fewer than they should be. */
    public static void checkLength(String name, int length, int wanted) {
        if (length > 0 && length < wanted) {
            throw new DamagedException("the " + name + " has " + length + " digits, not " + wanted
                    + ": a spreadsheet has probably stripped its leading zeros");
        }
    }

    /** Whether it looks as if a spreadsheet kept only its first 15 digits. */
    public static boolean looksRounded(String digits) {
        return digits.matches("0*[1-9]\\d{14}0{3,}");
    }

    public static boolean isScientific(String text) {
        return SCIENTIFIC.matcher(text).matches();
    }
}
