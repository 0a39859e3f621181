package org.prepago.server.verification;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.BitSet;
import java.util.Optional;
import java.util.stream.IntStream;
import org.bouncycastle.crypto.macs.SipHash;
import org.bouncycastle.crypto.params.KeyParameter;
import org.prepago.server.audit.BadRecord;

/**
 * Holds millions of totals against each other in constant memory, with no sorting. One side adds and the other subtracts,
 * each amount weighted by a secret hash of its key, into a fixed number of buckets. A difference leaves its bucket at zero
 * with a chance of 2^-63. To name it, the same figures are run through a second tally that keeps only such buckets' keys.
 */
final class TotalsComparison implements Tally {
    private static final int BUCKETS = 1 << 16;
    private static final int MOST_WATCHED = 8;

    private final KeyParameter secret;
    private final SipHash hash = new SipHash();
    // Each bucket is a sum of 128 bits, so that no product overflows.
    private final long[] low = new long[BUCKETS];
    private final long[] high = new long[BUCKETS];
    private final BitSet watched = new BitSet();
    private final ExactTally exact = new ExactTally();

    /** @param secret at least 16 bytes, unknown to whoever can edit the database */
    TotalsComparison(byte[] secret) {
        this.secret = new KeyParameter(secret, 0, 16);
        hash.init(this.secret);
    }

    @Override
    public void add(Total total, long amount, String... key) {
        if (amount == 0) return;
        hash.update((byte) total.ordinal());
        for (String part : key) {
            byte[] bytes = part.getBytes(UTF_8);
            hash.update(bytes, 0, bytes.length);
            hash.update((byte) 0xFF);
        }
        long weight = hash.doFinal();
        int bucket = (int) weight & BUCKETS - 1;
        long product = weight * amount;
        low[bucket] += product;
        high[bucket] += Math.multiplyHigh(weight, amount) + (Long.compareUnsigned(low[bucket], product) < 0 ? 1 : 0);
        if (watched.get(bucket)) exact.add(total, amount, key);
    }

    /** Empty if everything cancelled. Otherwise a tally to give the same figures to, which can then name a difference. */
    Optional<TotalsComparison> closerLook() {
        TotalsComparison next = new TotalsComparison(secret.getKey());
        IntStream.range(0, BUCKETS)
                .filter(bucket -> low[bucket] != 0 || high[bucket] != 0)
                .limit(MOST_WATCHED)
                .forEach(next.watched::set);
        return next.watched.isEmpty() ? Optional.empty() : Optional.of(next);
    }

    BadRecord difference() {
        return exact.difference()
                .orElseGet(() -> new BadRecord("a running total differs from the log by a multiple of 2^64"));
    }
}
