package org.prepago.server.tokens.keychange;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.prepago.protocol.sts.BaseDate;
import org.prepago.protocol.sts.KeyAttributes;
import org.prepago.protocol.token.Token;
import org.prepago.server.audit.Change;
import org.prepago.server.store.Transaction;
import org.prepago.server.tokens.KeyState;
import org.prepago.server.tokens.MeterKey;
import org.prepago.server.tokens.MeterKeys;
import org.prepago.server.tokens.MeterTables;
import org.prepago.server.tokens.StoredToken;
import org.prepago.server.tokens.TokenStore;
import org.prepago.server.tokens.outbox.Deliveries;
import org.prepago.server.tokens.outbox.Delivery;
import org.prepago.server.tokens.outbox.Outbox;
import org.prepago.server.tokens.outbox.OutboxMessage;

/** Issues one meter's key change. The caller holds the account's lock. */
public final class Rekeying {
    // A meter with no link never says what was typed, so a receipt repeats only its latest credit.
    private static final int MAX_EARLIER_CREDITS = 5;

    private final MeterKeys keys;
    private final TokenStore store;
    private final ReissuedCredit replacements;
    private final Outbox outbox;

    public Rekeying(MeterKeys keys, TokenStore store, ReissuedCredit replacements, Outbox outbox) {
        this.keys = keys;
        this.store = store;
        this.replacements = replacements;
        this.outbox = outbox;
    }

    /** @param base the old key's base date, or the one after it */
    void issue(Change change, KeyState state, KeyChangeOrder order, BaseDate base, Instant now) {
        Transaction tx = change.tx();
        MeterKey old = state.key();
        KeyAttributes before = old.requireSts().attributes();
        String meter = old.meter();
        boolean rollover = base != before.baseDate();
        KeyAttributes attributes = new KeyAttributes(
                KeyAttributes.UNIQUE_KEY,
                before.supplyGroup(),
                before.tariffIndex(),
                before.revision() % 9 + 1,
                base,
                KeyAttributes.NEVER_EXPIRES);
        MeterKey next = keys.addNext(change, old, attributes, order.vendingKey(), order.id());
        (rollover
                        ? new KeyState(next, 0, 0, 0, KeyState.Stage.PENDING)
                        : new KeyState(next, state.last(), state.highest(), state.taken(), KeyState.Stage.PENDING))
                .save(tx);

        List<StoredToken> untaken = untakenCredit(tx, old);
        List<StoredToken> steps = new ArrayList<>();
        // Across a rollover, credit is safe only in its first token, typed while the old key still reads it.
        if (rollover) steps.addAll(untaken);
        steps.addAll(issueSections(change, old, next));
        if (!rollover) untaken.forEach(token -> steps.add(replacements.make(change, meter, token, now)));
        TokenStore.addTypingSteps(change, steps);
    }

    /** In typing order. */
    List<StoredToken> issueSections(Change change, MeterKey old, MeterKey next) {
        List<StoredToken> sections = new ArrayList<>();
        for (Token section : keys.keyChange(change.tx(), old, next)) {
            StoredToken token =
                    store.add(change, old, StoredToken.KEY_CHANGE, Optional.empty(), sections.size() + 1, section);
            outbox.add(change.tx(), old.meter(), token.message());
            sections.add(token);
        }
        return sections;
    }

    MeterTables tables() {
        return keys.tables();
    }

    private List<StoredToken> untakenCredit(Transaction tx, MeterKey old) {
        List<OutboxMessage> credit = Deliveries.underKey(tx, old.meter(), old.serial()).stream()
                .filter(Delivery::isCreditOwed)
                .map(Delivery::message)
                .toList();
        return credit.subList(Math.max(0, credit.size() - MAX_EARLIER_CREDITS), credit.size()).stream()
                .map(message -> store.get(tx, message.id()))
                .toList();
    }
}
