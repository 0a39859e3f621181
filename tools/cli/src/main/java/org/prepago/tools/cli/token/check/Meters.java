package org.prepago.tools.cli.token.check;

import java.util.List;
import java.util.Locale;
import java.util.Map;

/** The meters whose keys are at hand. */
public interface Meters {
    /**
     * The meter that a row names.
     *
     * @param number without grouping, and perhaps without its leading zeros; empty if the row names none
     * @param attributes what the row says of the meter's key, by the names in a profile
     * @throws IllegalArgumentException saying why there is no key for it
     */
    MeterReader named(String number, Map<String, String> attributes);

    /** Those to try a token under, when its row names no meter or the wrong one. */
    List<MeterReader> candidates();

    /** What is the same in a meter's number, its PAN, and either of them without leading zeros. */
    static String canonical(String number) {
        return Cells.bare(number)
                .replaceFirst("^(?:600727(\\d{11})|0000(\\d{13}))\\d$", "$1$2")
                .replaceFirst("^0+(?=\\d+$)", "")
                .toLowerCase(Locale.ROOT);
    }
}
