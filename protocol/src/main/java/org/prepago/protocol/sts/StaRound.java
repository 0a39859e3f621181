package org.prepago.protocol.sts;

/** A substitution of each nibble and then a permutation of the bits, worked out beforehand as one table. */
final class StaRound {
    private static final int NIBBLES = 16;

    /** The bits that a nibble becomes, by its place, the key's choice of substitution, and its value. */
    private final long[] outputs = new long[NIBBLES << 5];

    StaRound(int[][] substitutions, int[] destinations) {
        for (int entry = 0; entry < outputs.length; entry++) {
            int nibble = substitutions[entry >>> 4 & 1][entry & 0xF];
            for (int bit = 0; bit < 4; bit++) {
                outputs[entry] |= (long) (nibble >>> bit & 1) << destinations[(entry >>> 5) * 4 + bit];
            }
        }
    }

    /** The top bit of each of the key's nibbles chooses the substitution for the block's nibble in that place. */
    long apply(long block, long key) {
        long result = 0;
        long nibbles = block;
        long choices = key;
        for (int place = 0; place < NIBBLES << 5; place += 1 << 5) {
            result |= outputs[place | ((int) choices & 8) << 1 | (int) nibbles & 0xF];
            nibbles >>>= 4;
            choices >>>= 4;
        }
        return result;
    }
}
