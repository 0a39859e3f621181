package org.prepago.tools.fuzz;

import java.util.ArrayList;
import java.util.List;

/**
 * Sets one number of a valid input to an extreme. Mutating bytes seldom does that to a varint, whose length must change.
 *
 * @param place which of the numbers
 */
record Edit(int place, long value) {
    static final byte[] SEED = {1, 62, 9, 95};
    private static final int MOST = 4;

    /** Only a short input is read as edits, of two bytes each. */
    static List<Edit> read(byte[] input) {
        List<Edit> edits = new ArrayList<>();
        for (int at = 0; input.length <= 2 * MOST && at + 1 < input.length; at += 2) {
            int bits = input[at + 1] & 63;
            long[] values = {1L << bits, (1L << bits) - 1, -(1L << bits), bits};
            edits.add(new Edit(input[at] & 0xFF, values[input[at + 1] >> 6 & 3]));
        }
        return edits;
    }
}
