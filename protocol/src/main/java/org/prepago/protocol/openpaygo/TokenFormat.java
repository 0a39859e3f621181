package org.prepago.protocol.openpaygo;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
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

    private static final int BELOW_RESERVED = OpenPaygoCodec.DISABLE_VALUE - 1;
    private static final int ABOVE_RESERVED = OpenPaygoCodec.SYNC_VALUE + 1;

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

    /**
     * Whether credit of this value must not go in one token. EnAccess's decoders treat the extended values 998 and 999 as
     * a disable and a counter sync in part, even at the count of an add.
     */
    public boolean isReserved(long value) {
        return extended && (value == OpenPaygoCodec.DISABLE_VALUE || value == OpenPaygoCodec.SYNC_VALUE);
    }

    /** The values of the fewest tokens that add exactly this much, in typing order. None of them is reserved. */
    public List<Integer> split(int value) {
        if (value < 0) throw new IllegalArgumentException("a value cannot be negative");
        // The small one comes first: typed in the wrong order, it is the first that some devices refuse.
        if (isReserved(value)) return List.of(value - BELOW_RESERVED, BELOW_RESERVED);
        int full = Math.max(0, value - 1) / maxValue();
        int rest = value - full * maxValue();
        List<Integer> parts = new ArrayList<>(Collections.nCopies(full, maxValue()));
        if (isReserved(rest)) {
            parts.set(full - 1, maxValue() - (ABOVE_RESERVED - rest));
            rest = ABOVE_RESERVED;
        }
        parts.add(rest);
        return List.copyOf(parts);
    }

    /** What whoever issues a token of this type should know, if other makers' devices may misread it. */
    public Optional<String> warningFor(TokenType type) {
        if (!extended || type == TokenType.ADD || type == TokenType.SET) return Optional.empty();
        int value = type == TokenType.DISABLE ? OpenPaygoCodec.DISABLE_VALUE : OpenPaygoCodec.SYNC_VALUE;
        return Optional.of("a device built on EnAccess's Python decoder reads an extended " + type.word()
                + " as a set of " + value + ", which replaces its credit"
                + (type == TokenType.COUNTER_SYNC ? ", and takes it again each time that it is typed" : "")
                + ": ask the device's maker before you use this token");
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
