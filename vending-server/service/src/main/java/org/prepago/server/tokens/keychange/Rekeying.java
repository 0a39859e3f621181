package org.prepago.server.tokens.keychange;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.prepago.protocol.sts.BaseDate;
import org.prepago.protocol.sts.DecoderKey;
import org.prepago.protocol.sts.KeyAttributes;
import org.prepago.protocol.sts.KeyChange;
import org.prepago.protocol.sts.MeterNumber;
import org.prepago.protocol.sts.StsCodec;
import org.prepago.protocol.sts.StsMessage;
import org.prepago.server.audit.Change;
import org.prepago.server.store.Transaction;
import org.prepago.server.tokens.KeyState;
import org.prepago.server.tokens.MeterKey;
import org.prepago.server.tokens.MeterKeys;
import org.prepago.server.tokens.MeterTables;
import org.prepago.server.tokens.StoredToken;
import org.prepago.server.tokens.TokenStore;
import org.prepago.server.tokens.VendingKeys;
import org.prepago.server.tokens.outbox.Deliveries;
import org.prepago.server.tokens.outbox.Delivery;
import org.prepago.server.tokens.outbox.Outbox;
import org.prepago.server.tokens.outbox.OutboxMessage;

/** Issues one meter's key change. The caller holds the account's lock. */
public final class Rekeying {
    // A meter with no link never says what was typed, so a receipt repeats only its latest credit.
    private static final int MAX_EARLIER_CREDITS = 5;

    private final VendingKeys vendingKeys;
    private final MeterKeys keys;
    private final TokenStore store;
    private final ReissuedCredit replacements;
    private final Outbox outbox;

    public Rekeying(
            VendingKeys vendingKeys, MeterKeys keys, TokenStore store, ReissuedCredit replacements, Outbox outbox) {
        this.vendingKeys = vendingKeys;
        this.keys = keys;
        this.store = store;
        this.replacements = replacements;
        this.outbox = outbox;
    }

    /** @param base the old key's base date, or the one after it */
    void issue(Change change, KeyState state, KeyChangeOrder order, BaseDate base, Instant now) {
        Transaction tx = change.tx();
        MeterKey.Sts old = (MeterKey.Sts) state.key();
        String meter = old.meter();
        boolean rollover = base != old.attributes().baseDate();
        KeyAttributes attributes = new KeyAttributes(
                KeyAttributes.UNIQUE_KEY,
                old.attributes().supplyGroup(),
                old.attributes().tariffIndex(),
                old.attributes().revision() % 9 + 1,
                base,
                KeyAttributes.NEVER_EXPIRES);
        DecoderKey secret =
                vendingKeys.derive(tx, order.vendingKey(), new MeterNumber(meter), attributes, old.algorithm());
        MeterKey.Sts next = keys.addSts(change, meter, old.serial() + 1, secret, attributes, order.id());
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
    List<StoredToken> issueSections(Change change, MeterKey.Sts old, MeterKey.Sts next) {
        boolean rollover = next.attributes().baseDate() != old.attributes().baseDate();
        StsCodec codec = keys.codec(change.tx(), old);
        List<StoredToken> sections = new ArrayList<>();
        for (StsMessage.KeySection section : new KeyChange(keys.secret(next), next.attributes(), rollover).sections()) {
            StoredToken token = store.add(
                    change, old, StoredToken.KEY_CHANGE, Optional.empty(), section.section(), codec.encode(section));
            outbox.add(change.tx(), old.meter(), token.message());
            sections.add(token);
        }
        return sections;
    }

    MeterTables tables() {
        return keys.tables();
    }

    private List<StoredToken> untakenCredit(Transaction tx, MeterKey.Sts old) {
        List<OutboxMessage> credit = Deliveries.underKey(tx, old.meter(), old.serial()).stream()
                .filter(Delivery::isCreditOwed)
                .map(Delivery::message)
                .toList();
        return credit.subList(Math.max(0, credit.size() - MAX_EARLIER_CREDITS), credit.size()).stream()
                .map(message -> store.get(tx, message.id()))
                .toList();
    }
}
