package org.prepago.server.tokens.outbox;

import java.util.Locale;
import java.util.Optional;
import org.prepago.pricing.money.Energy;
import org.prepago.server.audit.RowId;
import org.prepago.server.store.Row;

/**
 * A message's way to its meter.
 *
 * @param meter whose it is
 * @param message what is delivered
 * @param serial its place among the meter's messages
 * @param number its number on the link, which changes if it is offered again
 * @param state how far it has come
 * @param offers how many numbers it has had
 * @param typed whether the meter has reported taking it from the keypad
 * @param revoked whether its sale was reversed, so that the meter is sent a revocation in its place
 * @param result the meter's last answer
 */
public record Delivery(
        String meter,
        OutboxMessage message,
        long serial,
        long number,
        State state,
        int offers,
        boolean typed,
        boolean revoked,
        Optional<String> result) {

    /** How far a message has come. */
    public enum State {
        /** Its sale is pending, so it has no number yet. */
        HELD,
        /** Not answered yet. */
        SENT,
        /** Still good, but the meter's register is too full for it, or a tamper must be cleared first. */
        DEFERRED,
        DELIVERED,
        REFUSED,
        /** The meter has promised to refuse it. */
        REVOKED,
        /** Stranded by a key change, and issued again under the new key. */
        REPLACED;

        public String word() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** Credit that has not been reversed, and that the meter is not known to have. */
    public boolean isCreditOwed() {
        return message.energy().wattHours() > 0 && !revoked && !reachedMeter();
    }

    public boolean reachedMeter() {
        return typed || state == State.DELIVERED;
    }

    static Delivery read(Row row) {
        return new Delivery(
                row.text("meter"),
                new OutboxMessage(
                        RowId.parse(row.text("id")),
                        row.text("kind"),
                        row.optionalNumber("key_serial"),
                        row.optionalNumber("identifier"),
                        new Energy(row.number("energy_wh"))),
                row.number("serial"),
                row.number("number"),
                State.valueOf(row.text("state").toUpperCase(Locale.ROOT)),
                row.integer("offers"),
                row.flag("typed"),
                row.flag("revoked"),
                row.optionalText("result"));
    }
}
