package org.prepago.protocol.token;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.security.MessageDigest;
import org.jspecify.annotations.Nullable;

/** A token's digits. A token is as good as cash, so {@link #toString} hides them, and only {@link #reveal} gives them. */
public final class Token {
    private static final int MAX_DIGITS = 20;

    private final String digits;

    private Token(String digits) {
        this.digits = digits;
    }

    /**
     * Reads 1 to 20 digits, among which spaces and dashes may stand.
     *
     * @throws IllegalArgumentException naming the fault, but never the digits
     */
    public static Token parse(String text) {
        if (isBare(text)) return new Token(text);
        StringBuilder digits = new StringBuilder(MAX_DIGITS);
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c >= '0' && c <= '9') {
                if (digits.length() == MAX_DIGITS) throw new IllegalArgumentException("a token has at most 20 digits");
                digits.append(c);
            } else if (!isSeparator(c)) {
                throw new IllegalArgumentException(
                        "a token holds only digits, spaces and dashes, but character " + (i + 1) + " is none of them");
            }
        }
        if (digits.isEmpty()) throw new IllegalArgumentException("the token has no digits");
        return new Token(digits.toString());
    }

    private static boolean isBare(String text) {
        if (text.isEmpty() || text.length() > MAX_DIGITS) return false;
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) < '0' || text.charAt(i) > '9') return false;
        }
        return true;
    }

    // Text pasted from a receipt or a message often has no-break spaces and typographic dashes.
    private static boolean isSeparator(char c) {
        return Character.isWhitespace(c)
                || Character.isSpaceChar(c)
                || Character.getType(c) == Character.DASH_PUNCTUATION;
    }

    /** The digits, with their leading zeros. */
    public String reveal() {
        return digits;
    }

    /** The digits in groups of four, as a receipt prints them. */
    public String revealGrouped() {
        return digits.replaceAll("(.{4})(?=.)", "$1 ");
    }

    public int length() {
        return digits.length();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Token token
                && MessageDigest.isEqual(digits.getBytes(US_ASCII), token.digits.getBytes(US_ASCII));
    }

    @Override
    public int hashCode() {
        return digits.hashCode();
    }

    @Override
    public String toString() {
        return "Token[hidden]";
    }
}
