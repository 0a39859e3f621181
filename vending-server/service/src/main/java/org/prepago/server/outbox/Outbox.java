package org.prepago.server.outbox;

import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.prepago.pricing.money.Energy;
import org.prepago.protocol.link.Progress;
import org.prepago.server.outbox.Delivery.State;
import org.prepago.server.store.Transaction;

/** Numbers what a meter must be given, and follows it until the meter answers. The caller holds the account's lock. */
public final class Outbox {
    // A meter that acknowledges and never answers must not keep the server busy for ever.
    private static final int MAX_OFFERS = 20;
    private static final String TAMPER = "tamper";
    private static final Set<String> TAKEN = Set.of("accepted", "used", "done");

    private final Consumer<String> wake;

    /** @param wake told, after the commit, of a connected meter that has something new waiting */
    public Outbox(Consumer<String> wake) {
        this.wake = wake;
    }

    public static void open(Transaction tx, String meter) {
        tx.update(
                "INSERT INTO outbox_heads (meter, epoch, last_number, acknowledged, last_serial, sold_wh, delivered_wh,"
                        + " online_until) VALUES (?, 1, 0, 0, 0, 0, 0, 0)",
                meter);
    }

    /** Adds a token that was paid for. */
    public void addSold(Transaction tx, String meter, Parcel parcel) {
        insert(tx, meter, parcel, parcel.energy());
    }

    public void add(Transaction tx, String meter, Parcel parcel) {
        insert(tx, meter, parcel, Energy.ZERO);
    }

    private void insert(Transaction tx, String meter, Parcel parcel, Energy sold) {
        Slot slot = nextSlot(tx, meter, sold);
        tx.update(
                "INSERT INTO outbox (meter, serial, id, kind, key_serial, identifier, energy_wh, number, state, offers, typed)"
                        + " VALUES (?, ?, ?, ?, ?, ?, ?, ?, 'sent', 1, 0)",
                meter,
                slot.serial(),
                parcel.id().toString(),
                parcel.kind(),
                parcel.keySerial().orElse(null),
                parcel.identifier().orElse(null),
                parcel.energy().wattHours(),
                slot.number());
    }

    /** Puts a parcel at the end of the line, under a new number. */
    public void offerAgain(Transaction tx, String meter, Delivery delivery) {
        tx.update(
                "UPDATE outbox SET number = ?, state = 'sent', offers = offers + 1 WHERE meter = ? AND serial = ?",
                nextSlot(tx, meter, Energy.ZERO).number(),
                meter,
                delivery.serial());
    }

    private record Slot(long serial, long number, boolean connected) {}

    private Slot nextSlot(Transaction tx, String meter, Energy sold) {
        Slot slot = tx.one(
                "UPDATE outbox_heads SET last_number = last_number + 1, last_serial = last_serial + 1, sold_wh = sold_wh + ?"
                        + " WHERE meter = ? RETURNING last_serial, last_number, online_until",
                row -> new Slot(row.number("last_serial"), row.number("last_number"), row.flag("online_until")),
                sold.wattHours(),
                meter);
        if (slot.connected()) tx.afterCommit(() -> wake.accept(meter));
        return slot;
    }

    /** Takes the meter's cumulative acknowledgement. */
    public void acknowledge(Transaction tx, String meter, Progress position) {
        OutboxHead head = OutboxHead.of(tx, meter);
        if (position.compareTo(new Progress(head.epoch(), head.lastNumber())) > 0) {
            // The meter has seen numbers that this database never assigned, and would drop ours as duplicates.
            openEpoch(tx, meter, Math.addExact(position.epoch(), 1));
        } else if (position.epoch() == head.epoch()) {
            acknowledgeThrough(tx, meter, position.number());
        }
    }

    private void openEpoch(Transaction tx, String meter, int epoch) {
        tx.update("UPDATE outbox_heads SET epoch = ?, last_number = 0, acknowledged = 0 WHERE meter = ?", epoch, meter);
        for (Delivery delivery : Deliveries.unsettled(tx, meter)) {
            if (delivery.state() == State.SENT) offerAgain(tx, meter, delivery);
        }
    }

    private static void acknowledgeThrough(Transaction tx, String meter, long number) {
        tx.update(
                "UPDATE outbox_heads SET acknowledged = ? WHERE meter = ? AND acknowledged < ?", number, meter, number);
    }

    /** Takes the meter's answer to a parcel, and gives that parcel if it was still open. */
    public Optional<Delivery> answer(Transaction tx, String meter, String id, String result) {
        Optional<Delivery> found = Deliveries.unanswered(tx, meter, id);
        found.ifPresent(delivery -> {
            State state = result.equals("overflow") || result.equals(TAMPER) ? State.DEFERRED : State.REFUSED;
            if (delivery.typed() || TAKEN.contains(result)) {
                state = State.DELIVERED;
                countDelivered(tx, meter, delivery);
            }
            settle(tx, meter, delivery, state, result);
            acknowledgeThrough(tx, meter, delivery.number());
        });
        return found;
    }

    /** Notes a token that the meter took from its keypad. One in flight keeps its number, so as to leave no gap. */
    public void typed(Transaction tx, String meter, long identifier) {
        Deliveries.untyped(tx, meter, identifier).ifPresent(delivery -> {
            countDelivered(tx, meter, delivery);
            State state = delivery.state() == State.SENT ? State.SENT : State.DELIVERED;
            tx.update(
                    "UPDATE outbox SET typed = 1, state = ? WHERE meter = ? AND serial = ?",
                    state.word(),
                    meter,
                    delivery.serial());
        });
    }

    private static void countDelivered(Transaction tx, String meter, Delivery delivery) {
        long energy = delivery.parcel().energy().wattHours();
        if (energy > 0 && !delivery.typed()) {
            tx.update("UPDATE outbox_heads SET delivered_wh = delivered_wh + ? WHERE meter = ?", energy, meter);
        }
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
            Energy energy = delivery.parcel().energy();
            boolean lost = delivery.state() == State.SENT && delivery.number() <= acknowledged;
            boolean fits = delivery.state() == State.DEFERRED
                    && energy.compareTo(left) <= 0
                    && !(tampered && delivery.result().equals(Optional.of(TAMPER)));
            if (!lost && !fits) continue;
            if (fits) left = left.minus(energy);

            // A command is not repeated: late, it could undo one that followed it.
            if (!delivery.parcel().isToken()) {
                settle(tx, meter, delivery, State.DELIVERED, "answer-lost");
            } else if (delivery.offers() >= MAX_OFFERS) {
                settle(tx, meter, delivery, State.REFUSED, delivery.result().orElse("no-answer"));
            } else {
                offerAgain(tx, meter, delivery);
            }
        }
    }

    public static void settle(Transaction tx, String meter, Delivery delivery, State state, String result) {
        tx.update(
                "UPDATE outbox SET state = ?, result = ? WHERE meter = ? AND serial = ?",
                state.word(),
                result,
                meter,
                delivery.serial());
    }
}
