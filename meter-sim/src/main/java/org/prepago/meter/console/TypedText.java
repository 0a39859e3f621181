package org.prepago.meter.console;

import java.math.BigDecimal;
import java.util.regex.Pattern;

/** Reads and quotes what a person typed. The rules are those of the pricing library, which a meter may not import. */
public final class TypedText {
    private static final int MOST_QUOTED = 60;
    private static final int MOST_WHOLE_DIGITS = 15;
    private static final int MOST_DECIMALS = 40;
    private static final Pattern NUMBER =
            Pattern.compile("(?=.{1,60}$)[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d{1,3})?");
    private static final Pattern TWO_WAYS = Pattern.compile("[-+]?[1-9]\\d{0,2},\\d{3}");

    private TypedText() {}

    /** A number with a decimal point, or with a decimal comma that can't be a thousands separator. */
    public static BigDecimal number(String text) {
        String typed = tidy(text);
        if (TWO_WAYS.matcher(typed).matches()) {
            throw wrong(
                    typed,
                    "could be read two ways: write " + typed.replace(",", "") + " or " + typed.replace(',', '.'));
        }
        String number = typed.matches("[-+]?\\d+,\\d+") ? typed.replace(',', '.') : typed;
        if (!NUMBER.matcher(number).matches()) throw wrong(number, "is not a number such as 1234.5");
        BigDecimal value = new BigDecimal(number);
        if (value.precision() - value.scale() > MOST_WHOLE_DIGITS) throw wrong(number, "is too large");
        if (value.scale() > MOST_DECIMALS) throw wrong(number, "has more than " + MOST_DECIMALS + " decimals");
        return value.scale() < 0 ? value.setScale(0) : value;
    }

    /** The text without the control characters that would drive a terminal. */
    public static String printable(String text) {
        return text.replaceAll("\\p{Cc}", " ");
    }

    static String quote(String text) {
        return "'" + printable(text.length() > MOST_QUOTED ? text.substring(0, MOST_QUOTED) + "..." : text) + "'";
    }

    /** Trims it, taking non-breaking spaces and byte-order marks for spaces. */
    static String tidy(String text) {
        return text.replaceAll("[\\u00A0\\u202F\\uFEFF]", " ").strip();
    }

    private static IllegalArgumentException wrong(String text, String fault) {
        return new IllegalArgumentException(quote(text) + " " + fault);
    }
}
