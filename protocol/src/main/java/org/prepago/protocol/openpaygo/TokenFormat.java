package org.prepago.protocol.openpaygo;

import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.Stream;
import org.prepago.protocol.token.Token;

/**
 * How an OpenPAYGO token is written.
 *
 * @param extended 12 digits and values up to 999,999, in place of 9 digits and values up to 995
 * @param restricted only the digits 1 to 4, for four-key pads: 15 of them, or 20 if extended
 */
public record TokenFormat(boolean extended, boolean restricted) {
    public static final TokenFormat STANDARD = new TokenFormat(false, false);
    public static final TokenFormat EXTENDED = new TokenFormat(true, false);

    /** The format whose tokens have this many digits. */
    public static Optional<TokenFormat> ofLength(int digits) {
        return Stream.of(STANDARD, EXTENDED, new TokenFormat(false, true), new TokenFormat(true, true))
                .filter(format -> format.digits() == digits)
                .findFirst();
    }

    public int digits() {
        if (restricted) return extended ? 20 : 15;
        return extended ? 12 : 9;
    }

    public int maxValue() {
        return extended ? 999_999 : 995;
    }

    int modulus() {
        return extended ? 1_000_000 : 1000;
    }

    Token write(long code) {
        char[] text = new char[digits()];
        long left = code;
        for (int i = text.length - 1; i >= 0; i--) {
            text[i] = (char) (zero() + left % radix());
            left /= radix();
        }
        return Token.parse(new String(text));
    }

    /** Empty if a digit is not on this format's keypad. */
    OptionalLong read(Token token) {
        long code = 0;
        for (char digit : token.reveal().toCharArray()) {
            if (digit < zero() || digit >= zero() + radix()) return OptionalLong.empty();
            code = code * radix() + digit - zero();
        }
        return OptionalLong.of(code);
    }

    private int radix() {
        return restricted ? 4 : 10;
    }

    private char zero() {
        return restricted ? '1' : '0';
    }
}
