package org.prepago.protocol.openpaygo;

import java.nio.ByteBuffer;
import org.bouncycastle.crypto.macs.SipHash;
import org.bouncycastle.crypto.params.KeyParameter;

/** The SipHash-2-4 step that leads from one count's code to the next. For one thread. */
final class HashChain {
    private final SipHash hash = new SipHash(2, 4);
    private final ByteBuffer block = ByteBuffer.allocate(Long.BYTES);

    HashChain(byte[] key) {
        hash.init(new KeyParameter(key));
    }

    /** The starting code of a device whose maker gave it none. */
    static int startingCode(byte[] key) {
        return (int) toNineDigits(new HashChain(key).hash(key));
    }

    long step(long code, TokenFormat format) {
        if (!format.extended())
            return toNineDigits(hash(block.putLong(0, code << 32 | code).array()));
        long top = hash(block.putLong(0, code).array()) >>> 24;
        return top > 999_999_999_999L ? top - 99_511_627_777L : top;
    }

    private long hash(byte[] bytes) {
        hash.update(bytes, 0, bytes.length);
        return hash.doFinal();
    }

    private static long toNineDigits(long hash) {
        long folded = ((hash >>> 32) ^ (hash & 0xFFFF_FFFFL)) >>> 2;
        return folded > 999_999_999L ? folded - 73_741_825L : folded;
    }
}
