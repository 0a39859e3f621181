package org.prepago.server.tokens;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.prepago.server.audit.Change;
import org.prepago.server.store.Transaction;
import org.prepago.server.tokens.outbox.Outbox;

/** Makes tokens, stores them and puts them in the outbox. The caller holds the account's lock. */
public final class TokenMaker {
    private final MeterKeys keys;
    private final TokenStore store;
    private final Outbox outbox;

    public TokenMaker(MeterKeys keys, TokenStore store, Outbox outbox) {
        this.keys = keys;
        this.store = store;
        this.outbox = outbox;
    }

    /** @param held whether the push waits for a confirmation */
    public List<StoredToken> issueCredit(Change change, CreditPlan plan, String kind, boolean held) {
        MeterKey key = plan.after().key();
        List<StoredToken> tokens = new ArrayList<>();
        for (CreditPlan.Part part : plan.parts()) {
            StoredToken token = store.add(
                    change,
                    key,
                    kind,
                    Optional.of((long) part.identifier()),
                    part.wattHours(),
                    key.scheme().credit(change.tx(), keys, key, part.identifier(), part.wattHours()));
            outbox.addCredit(change.tx(), key.meter(), token.message(), held);
            tokens.add(token);
        }
        plan.after().save(change.tx());
        return tokens;
    }

    /** @param kind a word such as {@code clear-credit} */
    public StoredToken issueManagement(Change change, KeyState state, String kind, int watts, Instant now) {
        Transaction tx = change.tx();
        TokenScheme.Management made = state.scheme().management(tx, keys, state, kind, watts, now);
        StoredToken token = store.add(
                change, state.key(), kind, Optional.of((long) made.identifier()), made.amount(), made.token());
        outbox.add(tx, state.meter(), token.message());
        state.withLast(made.identifier()).save(tx);
        return token;
    }
}
