package org.prepago.server.tokens.outbox;

import com.google.common.collect.ObjectArrays;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.prepago.pricing.money.Energy;
import org.prepago.protocol.link.Progress;
import org.prepago.server.store.Transaction;
import org.prepago.server.tokens.outbox.Delivery.State;

/** Numbers what a meter must be given, and follows it until the meter answers. The caller holds the account's lock. */
public final class Outbox {
    // A meter that acknowledges and never answers must not keep the server busy for ever.
    private static final int MAX_OFFERS = 20;
    private static final String TAMPER = "tamper";
    private static final Set<String> DEAD = Set.of("revoked", "invalid", "old");
    private static final Set<String> TAKEN = Set.of("accepted", "used", "done");

    private final Consumer<String> wake;

    /** @param wake told, after the commit, of a connected meter that has something new waiting */
    public Outbox(Consumer<String> wake) {
        this.wake = wake;
    }

    public static void open(Transaction tx, String meter) {
        tx.update(
                "INSERT INTO outbox_heads (meter, epoch, last_number, acknowledged, last_serial, sold_wh, delivered_wh,"
                        + " revoked_wh, listening) VALUES (?, 1, 0, 0, 0, 0, 0, 0, 0)",
                meter);
    }

    /** For work that must not wait later, when it adds a message. */
    public static void lock(Transaction tx, String meter) {
        tx.lock("SELECT meter FROM outbox_heads WHERE meter = ?", meter);
    }

    /** Adds new credit. If it is held, nothing is sent until {@link #offerAgain}. */
    public void addCredit(Transaction tx, String meter, OutboxMessage message, boolean held) {
        insert(tx, meter, message, message.energy(), held);
    }

    public void add(Transaction tx, String meter, OutboxMessage message) {
        insert(tx, meter, message, Energy.ZERO, false);
    }

    private void insert(Transaction tx, String meter, OutboxMessage message, Energy sold, boolean held) {
        advanceHead(tx, meter, sold, held);
        // A held message has the number 0.
        long offers = held ? 0 : 1;
        tx.send(
                "INSERT INTO outbox (meter, serial, id, kind, key_serial, identifier, energy_wh, number, state, offers,"
                        + " typed, revoked) SELECT meter, last_serial, ?, ?, ?, ?, ?, last_number * ?, ?, ?, 0, 0"
                        + " FROM outbox_heads WHERE meter = ?",
                message.id().toString(),
                message.kind(),
                message.keySerial().orElse(null),
                message.identifier().orElse(null),
                message.energy().wattHours(),
                offers,
                (held ? State.HELD : State.SENT).word(),
                offers,
                meter);
    }

    /**
     * Has the meter refuse a token. One in flight keeps its number, under which the revocation now goes instead.
     *
     * @return the token, if the meter has taken it already
     */
    public Optional<OutboxMessage> revoke(Transaction tx, Delivery delivery) {
        set(tx, delivery, "revoked = 1");
        if (delivery.reachedMeter()) {
            if (delivery.state() == State.HELD) settle(tx, delivery, State.DELIVERED, "used");
            return Optional.of(delivery.message());
        }
        tx.update(
                "UPDATE outbox_heads SET revoked_wh = revoked_wh + ? WHERE meter = ?",
                delivery.message().energy().wattHours(),
                delivery.meter());
        if (delivery.state() != State.SENT) offerAgain(tx, delivery);
        return Optional.empty();
    }

    /** Puts a message at the end of the line, under a new number. */
    public void offerAgain(Transaction tx, Delivery delivery) {
        advanceHead(tx, delivery.meter(), Energy.ZERO, false);
        long number = OutboxHead.of(tx, delivery.meter()).lastNumber();
        set(tx, delivery, "number = ?, state = 'sent', offers = offers + 1", number);
    }

    private void advanceHead(Transaction tx, String meter, Energy sold, boolean held) {
        tx.send(
                "UPDATE outbox_heads SET last_number = last_number + ?, last_serial = last_serial + 1, sold_wh = sold_wh + ?"
                        + " WHERE meter = ?",
                held ? 0 : 1,
                sold.wattHours(),
                meter);
        if (!held && Listeners.has(tx, meter)) tx.afterCommit(() -> wake.accept(meter));
    }

    /** Takes the meter's cumulative acknowledgement. */
    public void acknowledge(Transaction tx, String meter, Progress position) {
        OutboxHead head = OutboxHead.of(tx, meter);
        if (head.isBehind(position)) {
            // The meter would drop our numbers as duplicates.
            if (position.hasNextEpoch()) openEpoch(tx, meter, position.epoch() + 1);
        } else if (position.epoch() == head.epoch() && position.number() > head.acknowledged()) {
            acknowledgeThrough(tx, meter, position.number());
        }
    }

    /**
     * For a restore: moves every link to an epoch that no lost history has used. Waiting commands are dropped, since they
     * may have been obeyed already, and would now undo later ones. Gives their number.
     */
    public static int restart(Transaction tx, long epoch) {
        tx.update("UPDATE outbox_heads SET epoch = CASE WHEN epoch < ? THEN ? ELSE epoch + 1 END", epoch, epoch);
        tx.update("DELETE FROM outbox WHERE state = 'sent' AND kind = ?", OutboxMessage.BLOCK);
        int dropped = tx.update(
                "UPDATE outbox SET state = 'refused', result = 'dropped-by-restore' WHERE state = 'sent' AND key_serial IS NULL");
        tx.update(
                "UPDATE outbox_heads SET last_number = COALESCE((SELECT MAX(number) FROM outbox o WHERE o.meter = outbox_heads.meter"
                        + " AND state = 'sent' AND number > acknowledged), acknowledged) WHERE acknowledged < last_number");
        return dropped;
    }

    /**
     * For a void number that is registered again: nothing that was waiting is sent.
     *
     * @param keepRevocations whether the meter may yet read the tokens of its reversed sales
     */
    public void startAfresh(Transaction tx, String meter, boolean keepRevocations) {
        for (Delivery delivery : Deliveries.unsettled(tx, meter)) {
            if (!(keepRevocations && delivery.revoked())) settle(tx, delivery, State.REPLACED, "voided");
        }
        openEpoch(tx, meter, OutboxHead.of(tx, meter).epoch() + 1);
    }

    /** Gives up the credit, up to a serial, that the meter has turned down, so that it is never offered again. */
    public static void giveUp(Transaction tx, String meter, long through) {
        if (through == 0) return;
        for (Delivery delivery : Deliveries.unsettled(tx, meter)) {
            if (delivery.serial() <= through && delivery.isCreditOwed() && delivery.state() != State.SENT)
                settle(tx, delivery, State.REPLACED, "cleared");
        }
    }

    private void openEpoch(Transaction tx, String meter, int epoch) {
        tx.update("UPDATE outbox_heads SET epoch = ?, last_number = 0, acknowledged = 0 WHERE meter = ?", epoch, meter);
        for (Delivery delivery : Deliveries.unsettled(tx, meter)) {
            if (delivery.state() == State.SENT) offerAgain(tx, delivery);
        }
    }

    private static void acknowledgeThrough(Transaction tx, String meter, long number) {
        tx.update(
                "UPDATE outbox_heads SET acknowledged = ? WHERE meter = ? AND acknowledged < ?", number, meter, number);
    }

    /**
     * Takes the meter's answer to a message.
     *
     * @param toToken whether the meter was given the token itself, and not a revocation of it
     * @return the token, if this is the first news that the meter has it although its sale was reversed
     */
    public Optional<OutboxMessage> answer(Transaction tx, String meter, String id, String result, boolean toToken) {
        return Deliveries.unanswered(tx, meter, id).flatMap(delivery -> {
            State state = stateAfter(delivery, result);
            acknowledgeThrough(tx, meter, delivery.number());
            settle(tx, delivery, state, result);
            if (state == State.DELIVERED) return countDelivered(tx, delivery);
            // The token had left before its sale was reversed, so the revocation has yet to go.
            if (toToken && delivery.revoked() && delivery.offers() < MAX_OFFERS) offerAgain(tx, delivery);
            return Optional.empty();
        });
    }

    private static State stateAfter(Delivery delivery, String result) {
        if (delivery.typed() || TAKEN.contains(result)) return State.DELIVERED;
        if (result.equals("overflow") || result.equals(TAMPER)) return State.DEFERRED;
        return delivery.revoked() && DEAD.contains(result) ? State.REVOKED : State.REFUSED;
    }

    /**
     * Notes a token that the meter took from its keypad.
     *
     * @return the token, if its sale was reversed
     */
    public Optional<OutboxMessage> typed(Transaction tx, String meter, long identifier) {
        return Deliveries.untyped(tx, meter, identifier).flatMap(delivery -> typed(tx, delivery));
    }

    /** One in flight keeps its number, so as to leave no gap. */
    public Optional<OutboxMessage> typed(Transaction tx, Delivery delivery) {
        State state =
                delivery.state() == State.SENT || delivery.state() == State.HELD ? delivery.state() : State.DELIVERED;
        set(tx, delivery, "typed = 1, state = ?", state.word());
        return countDelivered(tx, delivery);
    }

    private static Optional<OutboxMessage> countDelivered(Transaction tx, Delivery delivery) {
        long energy = delivery.message().energy().wattHours();
        if (energy == 0 || delivery.typed()) return Optional.empty();
        tx.update(
                "UPDATE outbox_heads SET delivered_wh = delivered_wh + ?, revoked_wh = revoked_wh - ? WHERE meter = ?",
                energy,
                delivery.revoked() ? energy : 0,
                delivery.meter());
        return delivery.revoked() ? Optional.of(delivery.message()) : Optional.empty();
    }

    /**
     * Offers again each token that now fits the register, or whose answer was lost. Only call this once every event of
     * the meter is in, since an answer may be among them.
     *
     * @param room what the meter's register can still take
     * @param tampered whether the meter has a tamper latched, for which it may refuse credit
     */
    public void followUp(Transaction tx, String meter, Energy room, boolean tampered) {
        long acknowledged = OutboxHead.of(tx, meter).acknowledged();
        Energy left = room;
        for (Delivery delivery : Deliveries.unsettled(tx, meter)) {
            Energy energy = delivery.message().energy();
            boolean lost = delivery.state() == State.SENT && delivery.number() <= acknowledged;
            boolean fits = delivery.state() == State.DEFERRED
                    && energy.compareTo(left) <= 0
                    && !(tampered && delivery.result().equals(Optional.of(TAMPER)));
            if (!lost && !fits) continue;
            if (fits) left = left.minus(energy);

            // A command is not repeated: late, it could undo one that followed it.
            if (!delivery.message().isToken()) {
                settle(tx, delivery, State.DELIVERED, "answer-lost");
            } else if (delivery.offers() >= MAX_OFFERS) {
                settle(tx, delivery, State.REFUSED, delivery.result().orElse("no-answer"));
            } else {
                offerAgain(tx, delivery);
            }
        }
    }

    public static void settle(Transaction tx, Delivery delivery, State state, String result) {
        if (delivery.message().isBlock()) {
            tx.update("DELETE FROM outbox WHERE meter = ? AND serial = ?", delivery.meter(), delivery.serial());
        } else {
            set(tx, delivery, "state = ?, result = ?", state.word(), result);
        }
    }

    private static void set(Transaction tx, Delivery delivery, String columns, Object... values) {
        Object[] all = ObjectArrays.concat(values, new Object[] {delivery.meter(), delivery.serial()}, Object.class);
        tx.update("UPDATE outbox SET " + columns + " WHERE meter = ? AND serial = ?", all);
    }
}
