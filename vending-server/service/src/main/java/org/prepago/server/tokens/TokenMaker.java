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

    /** It changes nothing, so a sale can do it before it reaches the writer. */
    public CreditTokens encipher(Transaction tx, CreditPlan plan) {
        MeterKey key = plan.after().key();
        return new CreditTokens(
                plan,
                plan.parts().stream()
                        .map(part -> key.scheme().credit(tx, keys, key, part.identifier(), part.wattHours()))
                        .toList());
    }

    /** @param held whether the push waits for a confirmation */
    public List<StoredToken> issueCredit(Change change, CreditPlan plan, String kind, boolean held) {
        return issueCredit(change, encipher(change.tx(), plan), kind, held);
    }

    public List<StoredToken> issueCredit(Change change, CreditTokens credit, String kind, boolean held) {
        CreditPlan plan = credit.plan();
        MeterKey key = plan.after().key();
        List<StoredToken> tokens = new ArrayList<>();
        for (int i = 0; i < plan.parts().size(); i++) {
            CreditPlan.Part part = plan.parts().get(i);
            StoredToken token = store.add(
                    change,
                    key,
                    kind,
                    Optional.of((long) part.identifier()),
                    part.wattHours(),
                    credit.tokens().get(i));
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
