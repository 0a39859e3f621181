package org.prepago.protocol.sts;

import java.nio.ByteBuffer;

/** EA07, the standard transfer algorithm: 16 rounds of nibble substitution and bit permutation. */
final class Sta implements BlockCipher {
    private static final int ROUNDS = 16;

    private final long key;
    private final StaTables tables;

    Sta(byte[] key, StaTables tables) {
        this.key = Long.rotateRight(~ByteBuffer.wrap(key).getLong(), 12);
        this.tables = tables;
    }

    @Override
    public long encrypt(long block) {
        long state = block;
        for (int round = 0; round < ROUNDS; round++) {
            state = permute(substitute(state, round, tables.substitution), tables.permutation);
        }
        return state;
    }

    @Override
    public long decrypt(long block) {
        long state = block;
        for (int round = ROUNDS - 1; round >= 0; round--) {
            state = substitute(permute(state, tables.inversePermutation), round, tables.inverseSubstitution);
        }
        return state;
    }

    private long substitute(long block, int round, int[][] choices) {
        long roundKey = Long.rotateLeft(key, round);
        long result = 0;
        for (int shift = 0; shift < Long.SIZE; shift += 4) {
            int[] table = choices[(int) (roundKey >>> shift + 3) & 1];
            result |= (long) table[(int) (block >>> shift) & 0xF] << shift;
        }
        return result;
    }

    private static long permute(long block, int[] destinations) {
        long result = 0;
        for (int bit = 0; bit < Long.SIZE; bit++) result |= (block >>> bit & 1) << destinations[bit];
        return result;
    }
}
