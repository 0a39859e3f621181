package org.prepago.server.tokens;

import java.util.Locale;
import org.prepago.protocol.openpaygo.OpenPaygoCodec;
import org.prepago.server.store.Transaction;

/**
 * The key that a meter's new tokens are made under, and how far their identifiers have come. An identifier is an STS TID
 * or an OpenPAYGO count.
 *
 * @param key the newest key
 * @param last the last identifier issued
 * @param highest the highest ever issued, which is above the last only after an operator's reset
 * @param taken the highest that the meter is known to have accepted
 * @param stage whether the meter has that key yet
 */
public record KeyState(MeterKey key, int last, int highest, int taken, Stage stage) {
    /** How far the change to the newest key has come. */
    public enum Stage {
        /** The meter may not have it, so the change rides on each sale. */
        PENDING,
        /** A meter with no link was given the change on a receipt. */
        HANDED_OVER,
        CONFIRMED;

        public String word() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
    }

    public static void open(Transaction tx, String meter, int identifier) {
        tx.update(
                "INSERT INTO key_states (meter, key_serial, last_identifier, highest_identifier, taken_identifier, stage)"
                        + " VALUES (?, 1, ?, ?, ?, 'confirmed')",
                meter,
                identifier,
                identifier,
                identifier);
    }

    public static KeyState of(Transaction tx, String meter) {
        return tx.one(
                "SELECT k.*, s.last_identifier, s.highest_identifier, s.taken_identifier, s.stage FROM key_states s"
                        + " JOIN meter_keys k ON k.meter = s.meter AND k.serial = s.key_serial WHERE s.meter = ?",
                row -> new KeyState(
                        MeterKeys.read(row),
                        row.integer("last_identifier"),
                        row.integer("highest_identifier"),
                        row.integer("taken_identifier"),
                        Stage.valueOf(row.text("stage").toUpperCase(Locale.ROOT).replace('-', '_'))),
                meter);
    }

    public KeyState withLast(int identifier) {
        return new KeyState(key, identifier, Math.max(highest, identifier), taken, stage);
    }

    public KeyState withTaken(int identifier) {
        return new KeyState(key, last, highest, identifier, stage);
    }

    public KeyState withStage(Stage next) {
        return new KeyState(key, last, highest, taken, next);
    }

    /** Whether an OpenPAYGO device would miss the newest token, for all that the server knows of it. */
    public boolean isOutOfReach() {
        return key instanceof MeterKey.OpenPaygo && last - taken > OpenPaygoCodec.MAX_JUMP;
    }

    public void save(Transaction tx) {
        tx.update(
                "UPDATE key_states SET key_serial = ?, last_identifier = ?, highest_identifier = ?, taken_identifier = ?,"
                        + " stage = ? WHERE meter = ?",
                key.serial(),
                last,
                highest,
                taken,
                stage.word(),
                key.meter());
    }
}
