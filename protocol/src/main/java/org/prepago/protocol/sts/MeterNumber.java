package org.prepago.protocol.sts;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A meter's number: a manufacturer code of 2 or 4 digits, a serial number of 8, and a Luhn check digit.
 *
 * @param digits all 11 or 13 of them
 */
public record MeterNumber(String digits) {
    private static final Pattern SHAPE = Pattern.compile("[0-9]{11}|[0-9]{13}");
    private static final Pattern PAN = Pattern.compile("(?:600727([0-9]{11})|0000([0-9]{13}))[0-9]");

    public MeterNumber {
        if (!SHAPE.matcher(digits).matches()) throw new IllegalArgumentException("a meter number has 11 or 13 digits");
        if (!hasCheckDigit(digits)) {
            throw new IllegalArgumentException(
                    "meter number " + digits + " fails its check digit, so it was probably mistyped");
        }
    }

    /** Adds the check digit to a manufacturer code and a serial number. */
    public static MeterNumber of(String manufacturer, int serial) {
        Ranges.check("the serial number", serial, 99_999_999);
        String body = manufacturer + String.format(Locale.ROOT, "%08d", serial);
        return new MeterNumber(body + checkDigit(body));
    }

    public static MeterNumber ofPan(String pan) {
        Matcher parts = PAN.matcher(pan);
        if (!parts.matches()) {
            throw new IllegalArgumentException("a PAN has 18 digits, and begins with 600727 or 0000");
        }
        if (!hasCheckDigit(pan)) throw new IllegalArgumentException("PAN " + pan + " fails its check digit");
        return new MeterNumber(parts.group(1) != null ? parts.group(1) : parts.group(2));
    }

    /** The 18-digit primary account number, from which the meter's key is derived. */
    public String pan() {
        String body = issuer() + digits;
        return body + checkDigit(body);
    }

    String issuer() {
        return digits.length() == 11 ? "600727" : "0000";
    }

    private static boolean hasCheckDigit(String number) {
        int last = number.length() - 1;
        return checkDigit(number.substring(0, last)) == number.charAt(last);
    }

    private static char checkDigit(String body) {
        int sum = 0;
        for (int fromRight = 0; fromRight < body.length(); fromRight++) {
            int digit = body.charAt(body.length() - 1 - fromRight) - '0';
            sum += fromRight % 2 == 0 ? digit * 2 % 10 + digit / 5 : digit;
        }
        return (char) ('0' + Math.floorMod(-sum, 10));
    }

    @Override
    public String toString() {
        return digits;
    }
}
