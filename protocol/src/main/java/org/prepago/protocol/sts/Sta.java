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
        for (int round = 0; round < ROUNDS; round++) state = tables.forward.apply(state, Long.rotateLeft(key, round));
        return state;
    }

    // Undone, a round permutes first. So each step here ends one round and begins the next.
    @Override
    public long decrypt(long block) {
        long state = tables.firstBackward.apply(block, 0);
        for (int round = ROUNDS - 1; round > 0; round--) {
            state = tables.backward.apply(state, Long.rotateLeft(key, round));
        }
        return tables.lastBackward.apply(state, key);
    }
}
