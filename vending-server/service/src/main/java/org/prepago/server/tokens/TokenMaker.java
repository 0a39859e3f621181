package org.prepago.server.tokens;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.random.RandomGenerator;
import org.prepago.protocol.openpaygo.TokenType;
import org.prepago.protocol.sts.StsMessage;
import org.prepago.protocol.token.Token;
import org.prepago.server.audit.Change;
import org.prepago.server.store.Transaction;
import org.prepago.server.tokens.outbox.Outbox;

/** Makes tokens, stores them and puts them in the outbox. The caller holds the account's lock. */
public final class TokenMaker {
    private static final int STS_RANDOMS = 16;

    private final MeterKeys keys;
    private final TokenStore store;
    private final Outbox outbox;
    private final RandomGenerator random;

    public TokenMaker(MeterKeys keys, TokenStore store, Outbox outbox, RandomGenerator random) {
        this.keys = keys;
        this.store = store;
        this.outbox = outbox;
        this.random = random;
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
                    credit(change.tx(), key, part.identifier(), part.wattHours()));
            outbox.addCredit(change.tx(), key.meter(), token.message(), held);
            tokens.add(token);
        }
        plan.after().save(change.tx());
        return tokens;
    }

    /** The digits of a credit token, not yet stored. */
    public Token credit(Transaction tx, MeterKey key, int identifier, long wattHours) {
        if (key instanceof MeterKey.OpenPaygo device) {
            return openPaygo(device, identifier, TokenType.ADD, Math.toIntExact(wattHours / device.unitWh()));
        }
        int units = Math.toIntExact(wattHours / CreditPlan.STS_UNIT_WH);
        return keys.codec(tx, (MeterKey.Sts) key)
                .encode(new StsMessage.Credit(
                        StsMessage.Utility.ELECTRICITY, random.nextInt(STS_RANDOMS), identifier, units));
    }

    /** @param message makes the message from a random number and a TID */
    public StoredToken issueSts(
            Change change, KeyState state, Instant now, long amount, BiFunction<Integer, Integer, StsMessage> message) {
        MeterKey.Sts key = (MeterKey.Sts) state.key();
        int tid = TokenIdentifiers.nextTid(change.tx(), state, key, now);
        StsMessage content = message.apply(random.nextInt(STS_RANDOMS), tid);
        return issue(
                change,
                state.withLast(tid),
                content.kind(),
                amount,
                keys.codec(change.tx(), key).encode(content));
    }

    /** Issues a token that carries no credit: a set is always to zero. */
    public StoredToken issueOpenPaygo(Change change, KeyState state, String kind, TokenType type) {
        int count = TokenIdentifiers.nextCount(state, type);
        return issue(
                change, state.withLast(count), kind, 0, openPaygo((MeterKey.OpenPaygo) state.key(), count, type, 0));
    }

    private Token openPaygo(MeterKey.OpenPaygo key, int count, TokenType type, int value) {
        return keys.codec(key).encode(count - 1, type, value, key.format()).token();
    }

    private StoredToken issue(Change change, KeyState after, String kind, long amount, Token digits) {
        StoredToken token = store.add(change, after.key(), kind, Optional.of((long) after.last()), amount, digits);
        outbox.add(change.tx(), after.key().meter(), token.message());
        after.save(change.tx());
        return token;
    }
}
