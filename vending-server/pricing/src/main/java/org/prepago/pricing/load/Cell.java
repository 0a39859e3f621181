package org.prepago.pricing.load;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.prepago.pricing.text.DateStyle;
import org.prepago.pricing.text.NumberStyle;

/** What a cell of a CSV file looks like. */
enum Cell {
    /** A date, with or without a time, or two with "to" between them. */
    DATE,
    /** A time of day, or two with a dash between them. */
    TIME,
    NUMBER,
    OTHER;

    private static final int MOST_CHARACTERS = 130;
    private static final Set<String> MISSING = Set.of("", "-", "--", "na", "n/a", "#n/a", "nan", "null", "none");
    private static final String CLOCK = "\\d\\d?:\\d\\d(?::\\d\\d)?(?: ?[ap]\\.? ?m\\.?)?";
    private static final Pattern TIME_OF_DAY = Pattern.compile(CLOCK, Pattern.CASE_INSENSITIVE);
    private static final Pattern BETWEEN_DATES = Pattern.compile(" +(?:to|a|bis|-|\u2013) +");
    private static final Pattern BETWEEN_TIMES = Pattern.compile(" *(?:to|-|\u2013) *");

    /** Whether a cell is empty, or says that there is no reading. */
    static boolean isMissing(String text) {
        return MISSING.contains(text.toLowerCase(Locale.ROOT));
    }

    static Cell of(String text) {
        if (text.isEmpty() || text.length() > MOST_CHARACTERS) {
            return OTHER;
        }
        if (dates(text).stream().allMatch(DateStyle::fits)) {
            return DATE;
        }
        if (times(text).stream().allMatch(time -> TIME_OF_DAY.matcher(time).matches())) {
            return TIME;
        }
        return NumberStyle.UNKNOWN.fits(text) ? NUMBER : OTHER;
    }

    /** The one or two dates in a cell. */
    static List<String> dates(String text) {
        return List.of(BETWEEN_DATES.split(text, 2));
    }

    /** The one or two times in a cell. */
    static List<String> times(String text) {
        return List.of(BETWEEN_TIMES.split(text, 2));
    }
}
