package org.prepago.protocol.sts;

import java.util.ArrayList;
import java.util.List;

/** The 16-bit amount field: a 2-bit exponent and a 14-bit mantissa. Its unit is 0.1 kWh, 0.1 cubic metre or 1 watt. */
public final class Amounts {
    /** The largest amount that one token carries. */
    public static final int MAX = 18_201_624;

    private static final int MAX_MANTISSA = 0x3FFF;
    private static final int[] START = {0, 16_384, 180_224, 1_818_624};
    private static final int[] STEP = {1, 10, 100, 1000};

    private Amounts() {}

    /** What a token carries when this is asked for: the amount itself, or else the next one up. */
    public static int carried(int units) {
        return fromField(toField(units));
    }

    /** The amounts of a few tokens, largest first, that sum to exactly this. Up to {@link #MAX}, two suffice. */
    public static List<Integer> split(int units) {
        if (units < 0) throw new IllegalArgumentException("an amount cannot be negative");
        List<Integer> parts = new ArrayList<>(2);
        int left = units;
        do {
            int field = toField(Math.min(left, MAX));
            int part = fromField(fromField(field) > left ? field - 1 : field);
            parts.add(part);
            left -= part;
        } while (left > 0);
        return List.copyOf(parts);
    }

    static int toField(int units) {
        Ranges.check("the amount", units, MAX);
        int exponent = 0;
        while (units > START[exponent] + MAX_MANTISSA * STEP[exponent]) exponent++;
        int above = Math.max(0, units - START[exponent]);
        return exponent << 14 | (above + STEP[exponent] - 1) / STEP[exponent];
    }

    static int fromField(int field) {
        int exponent = field >>> 14;
        return START[exponent] + (field & MAX_MANTISSA) * STEP[exponent];
    }
}
