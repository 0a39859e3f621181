package org.prepago.server.tokens.keychange;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.prepago.protocol.token.Token;
import org.prepago.server.accounts.MeterMoves;
import org.prepago.server.audit.Change;
import org.prepago.server.store.Transaction;
import org.prepago.server.tokens.KeyChangeOrder;
import org.prepago.server.tokens.KeyState;
import org.prepago.server.tokens.MeterKey;
import org.prepago.server.tokens.MeterKeys;
import org.prepago.server.tokens.MeterTables;
import org.prepago.server.tokens.NextKey;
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

    NextKey next(Transaction tx, MeterKey old, KeyChangeOrder order) {
        return NextKey.of(tx, keys, old, order);
    }

    void issue(Change change, KeyState state, NextKey.Derived derived, KeyChangeOrder order, Instant now) {
        Transaction tx = change.tx();
        MeterKey old = state.key();
        String meter = old.meter();
        MeterKey next = old.scheme().keyChanger(meter).addNext(change, keys, old, derived, order);
        boolean rollover = old.rollsOverTo(next);
        state.changingTo(next).save(tx);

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
        for (Token section : next.scheme().keyChanger(old.meter()).sections(change.tx(), keys, old, next)) {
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
        long cleared = MeterMoves.clearedThrough(tx, old.meter());
        List<OutboxMessage> credit = Deliveries.underKey(tx, old.meter(), old.serial()).stream()
                .filter(delivery -> delivery.isCreditOwed() && delivery.serial() > cleared)
                .map(Delivery::message)
                .toList();
        return credit.subList(Math.max(0, credit.size() - MAX_EARLIER_CREDITS), credit.size()).stream()
                .map(message -> store.get(tx, message.id()))
                .toList();
    }
}
