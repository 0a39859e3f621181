package org.prepago.protocol.sts;

/** A 64-bit block cipher under one key. */
interface BlockCipher {
    long encrypt(long block);

    long decrypt(long block);
}
