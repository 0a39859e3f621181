package org.prepago.protocol.sts;

import java.util.Optional;

/** The 66-bit number that a token's 20 digits spell: its class, set among the bits of its 64-bit block. */
record TokenNumber(int tokenClass, long block) {
    static final int DIGITS = 20;

    private static final int CLASS_SHIFT = 27;
    private static final long CLASS_MASK = 3L << CLASS_SHIFT;
    private static final long WORD = 0xFFFF_FFFFL;

    // The number is handled as 34 high bits and 32 low ones, so that each step fits a long.
    private static final int LOW_DIGITS = 9;
    private static final long LOW_MODULUS = 1_000_000_000L;

    /** Empty for a number of 2^66 or more. */
    static Optional<TokenNumber> parse(String digits) {
        long high = 0;
        long low = 0;
        for (int i = 0; i < DIGITS; i++) {
            low = low * 10 + digits.charAt(i) - '0';
            high = high * 10 + (low >>> 32);
            low &= WORD;
        }
        if (high >>> 34 != 0) return Optional.empty();
        long block = high << 32 | low & ~CLASS_MASK | high >>> 32 << CLASS_SHIFT;
        return Optional.of(new TokenNumber((int) (low >>> CLASS_SHIFT) & 3, block));
    }

    String digits() {
        long high = (block & CLASS_MASK) >>> CLASS_SHIFT << 32 | block >>> 32;
        long low = block & WORD & ~CLASS_MASK | (long) tokenClass << CLASS_SHIFT;
        long carried = high % LOW_MODULUS << 32 | low;
        char[] text = new char[DIGITS];
        fill(text, 0, DIGITS - LOW_DIGITS, (high / LOW_MODULUS << 32) + carried / LOW_MODULUS);
        fill(text, DIGITS - LOW_DIGITS, DIGITS, carried % LOW_MODULUS);
        return new String(text);
    }

    private static void fill(char[] text, int from, int to, long number) {
        long left = number;
        for (int i = to - 1; i >= from; i--) {
            text[i] = (char) ('0' + left % 10);
            left /= 10;
        }
    }
}
