package org.prepago.meter.firmware;

import java.util.List;
import org.prepago.protocol.sts.DecoderKey;
import org.prepago.protocol.sts.KeyAttributes;
import org.prepago.protocol.sts.StaTables;
import org.prepago.protocol.sts.StsCodec;
import org.prepago.protocol.token.Token;

/**
 * An STS meter's key.
 *
 * @param tids the identifiers that are spent
 * @param revoked those of them that were never taken, because the server withdrew them
 * @param sections the key change tokens entered so far, which are forgotten at the true time {@code sectionsUntil}
 * @param lastChange the tokens of the last finished key change
 */
public record StsKeys(
        DecoderKey key,
        KeyAttributes attributes,
        StaTables tables,
        TidStore tids,
        TidStore revoked,
        List<Token> sections,
        long sectionsUntil,
        List<Token> lastChange)
        implements Keys {
    public static StsKeys of(DecoderKey key, KeyAttributes attributes, StaTables tables) {
        return new StsKeys(key, attributes, tables, TidStore.EMPTY, TidStore.EMPTY, List.of(), 0, List.of());
    }

    public StsCodec codec() {
        return StsCodec.of(key, tables);
    }

    /** The largest token identifier that it has taken, or -1. */
    public int largestTid() {
        return tids.largest();
    }

    @Override
    public int digits() {
        return 20;
    }

    @Override
    public long fingerprint() {
        return Fingerprint.of(key.reveal());
    }

    StsKeys with(TidStore store) {
        return new StsKeys(key, attributes, tables, store, revoked, sections, sectionsUntil, lastChange);
    }

    StsKeys revoking(int tid, int capacity) {
        return new StsKeys(
                key,
                attributes,
                tables,
                tids.with(tid, capacity),
                revoked.with(tid, capacity),
                sections,
                sectionsUntil,
                lastChange);
    }

    StsKeys withSections(List<Token> entered, long until) {
        return new StsKeys(key, attributes, tables, tids, revoked, List.copyOf(entered), until, lastChange);
    }
}
