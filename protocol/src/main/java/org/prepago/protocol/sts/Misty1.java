package org.prepago.protocol.sts;

import static org.prepago.protocol.sts.Misty1Tables.S7;
import static org.prepago.protocol.sts.Misty1Tables.S9;

/** EA11: MISTY1 with 8 rounds, as RFC 2994 defines it. The names fo, fi and fl are the RFC's. */
final class Misty1 implements BlockCipher {
    private static final int ROUNDS = 8;

    private final int[] key = new int[8];
    private final int[] mixedKey = new int[8];

    Misty1(byte[] bytes) {
        for (int i = 0; i < 8; i++) key[i] = (bytes[2 * i] & 0xFF) << 8 | bytes[2 * i + 1] & 0xFF;
        for (int i = 0; i < 8; i++) mixedKey[i] = fi(key[i], key(i + 1));
    }

    @Override
    public long encrypt(long block) {
        int left = (int) (block >>> 32);
        int right = (int) block;
        for (int round = 0; round < ROUNDS; round += 2) {
            left = fl(left, round);
            right = fl(right, round + 1) ^ fo(left, round);
            left ^= fo(right, round + 1);
        }
        return join(fl(right, ROUNDS + 1), fl(left, ROUNDS));
    }

    @Override
    public long decrypt(long block) {
        int left = flInverse((int) block, ROUNDS);
        int right = flInverse((int) (block >>> 32), ROUNDS + 1);
        for (int round = ROUNDS - 2; round >= 0; round -= 2) {
            left ^= fo(right, round + 1);
            right = flInverse(right ^ fo(left, round), round + 1);
            left = flInverse(left, round);
        }
        return join(left, right);
    }

    private int fo(int half, int round) {
        int high = half >>> 16;
        int low = half & 0xFFFF;
        high = fi(high ^ key(round), mixedKey(round + 5)) ^ low;
        low = fi(low ^ key(round + 2), mixedKey(round + 1)) ^ high;
        high = fi(high ^ key(round + 7), mixedKey(round + 3)) ^ low;
        return (low ^ key(round + 4)) << 16 | high;
    }

    private static int fi(int word, int subkey) {
        int seven = word & 0x7F;
        int nine = S9[word >>> 7] ^ seven;
        seven = (S7[seven] ^ nine) & 0x7F ^ subkey >>> 9;
        nine = S9[nine ^ subkey & 0x1FF] ^ seven;
        return seven << 9 | nine;
    }

    private int fl(int half, int layer) {
        int high = half >>> 16;
        int low = half & 0xFFFF ^ high & andKey(layer);
        return (high ^ (low | orKey(layer))) << 16 | low;
    }

    private int flInverse(int half, int layer) {
        int low = half & 0xFFFF;
        int high = half >>> 16 ^ (low | orKey(layer));
        return high << 16 | low ^ high & andKey(layer);
    }

    private int andKey(int layer) {
        return layer % 2 == 0 ? key(layer / 2) : mixedKey(layer / 2 + 2);
    }

    private int orKey(int layer) {
        return layer % 2 == 0 ? mixedKey(layer / 2 + 6) : key(layer / 2 + 4);
    }

    private int key(int index) {
        return key[index & 7];
    }

    private int mixedKey(int index) {
        return mixedKey[index & 7];
    }

    private static long join(int high, int low) {
        return (long) high << 32 | Integer.toUnsignedLong(low);
    }
}
