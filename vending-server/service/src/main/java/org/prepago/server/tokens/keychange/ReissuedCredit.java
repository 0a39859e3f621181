package org.prepago.server.tokens.keychange;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.prepago.pricing.money.Energy;
import org.prepago.protocol.sts.BaseDate;
import org.prepago.server.audit.Change;
import org.prepago.server.audit.RowId;
import org.prepago.server.store.Transaction;
import org.prepago.server.tokens.KeyState;
import org.prepago.server.tokens.MeterKey;
import org.prepago.server.tokens.MeterKeys;
import org.prepago.server.tokens.StoredToken;
import org.prepago.server.tokens.TokenStore;

/**
 * Issues sold credit again under a meter's newest key. On the same base date it keeps its TID, so a meter that took the
 * first token calls the second "used". A rollover empties the meter's memory of TIDs, so across one nothing protects
 * against crediting twice, and the caller must know that the first was never taken.
 */
public final class ReissuedCredit {
    private static final int MOST_REPLACEMENTS = 3;

    private final MeterKeys keys;
    private final TokenStore store;

    public ReissuedCredit(MeterKeys keys, TokenStore store) {
        this.keys = keys;
        this.store = store;
    }

    /** A device that calls every token "used" must not be sent new ones for ever. */
    boolean mayReplace(Transaction tx, RowId token) {
        return store.lineage(tx, token).size() <= MOST_REPLACEMENTS;
    }

    static boolean keepsTid(Transaction tx, StoredToken token, MeterKey current) {
        Optional<BaseDate> base = current.scheme().baseDate();
        return base.isPresent()
                && base.equals(MeterKeys.get(tx, current.meter(), token.keySerial())
                        .scheme()
                        .baseDate());
    }

    /** Whether the meter can read a token once it has this key. */
    boolean isUnder(Transaction tx, RowId id, MeterKey current) {
        StoredToken token = store.get(tx, id);
        return token.keySerial() == current.serial() && !keys.hasWrongTables(tx, current.meter(), token);
    }

    /** In one token, whatever its amount. */
    StoredToken make(Change change, String meter, StoredToken stranded, Instant now) {
        return make(change, meter, stranded, stranded.amount(), now);
    }

    /** An earlier release may have sold a value in one token that now takes two. */
    List<StoredToken> makeInParts(Change change, MeterKey key, StoredToken skipped, Instant now) {
        return key.scheme().split(key, new Energy(skipped.amount())).stream()
                .map(wattHours -> make(change, key.meter(), skipped, wattHours, now))
                .toList();
    }

    private StoredToken make(Change change, String meter, StoredToken stranded, long wattHours, Instant now) {
        KeyState state = KeyState.of(change.tx(), meter);
        MeterKey key = state.key();
        int tid = Math.toIntExact(stranded.identifier().orElseThrow());
        if (!keepsTid(change.tx(), stranded, key)) {
            tid = key.scheme().nextCreditIdentifier(change.tx(), state, now);
            state.withLast(tid).save(change.tx());
        }
        return store.addReplacement(
                change,
                key,
                stranded.sold(),
                tid,
                wattHours,
                key.scheme().credit(change.tx(), keys, key, tid, wattHours));
    }
}
