package org.prepago.server.tokens;

import java.util.Locale;
import java.util.stream.Stream;
import org.prepago.server.accounts.Meters;
import org.prepago.server.accounts.Scheme;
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
        CONFIRMED,
        /** After a restore, a device that keeps a count may have taken counts that the server no longer knows of. */
        COUNT_UNKNOWN;

        public String word() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
    }

    static void open(Transaction tx, String meter, int identifier) {
        tx.update(
                "INSERT INTO key_states (meter, key_serial, last_identifier, highest_identifier, taken_identifier, stage)"
                        + " VALUES (?, 1, ?, ?, ?, 'confirmed')",
                meter,
                identifier,
                identifier,
                identifier);
    }

    public static KeyState of(Transaction tx, String meter) {
        record Stored(long keySerial, int last, int highest, int taken, Stage stage) {}
        Stored state = tx.one(
                "SELECT key_serial, last_identifier, highest_identifier, taken_identifier, stage FROM key_states WHERE meter = ?",
                row -> new Stored(
                        row.number("key_serial"),
                        row.integer("last_identifier"),
                        row.integer("highest_identifier"),
                        row.integer("taken_identifier"),
                        Stage.valueOf(row.text("stage").toUpperCase(Locale.ROOT).replace('-', '_'))),
                meter);
        return new KeyState(
                MeterKeys.get(tx, meter, state.keySerial()),
                state.last(),
                state.highest(),
                state.taken(),
                state.stage());
    }

    public String meter() {
        return key.meter();
    }

    public TokenScheme scheme() {
        return key.scheme();
    }

    /** Whether the meter may still hold an earlier key. */
    public boolean isChangingKey() {
        return stage == Stage.PENDING || stage == Stage.HANDED_OVER;
    }

    public KeyState withLast(int identifier) {
        return new KeyState(key, identifier, Math.max(highest, identifier), taken, stage);
    }

    public KeyState withTaken(int identifier) {
        return new KeyState(key, last, highest, identifier, stage);
    }

    /** For a restore. Gives the number of meters. */
    public static int doubtEveryCount(Transaction tx) {
        return Stream.of(Scheme.values())
                .filter(scheme -> TokenScheme.count(scheme).isPresent())
                .mapToInt(scheme -> tx.update(
                        "UPDATE key_states SET stage = ? WHERE meter IN (" + Meters.numbersOfScheme() + ")",
                        Stage.COUNT_UNKNOWN.word(),
                        scheme.word()))
                .sum();
    }

    /** For a meter that may have bought in a history that a restore lost. */
    public void doubtCount(Transaction tx) {
        if (TokenScheme.count(scheme().name()).isPresent())
            withStage(Stage.COUNT_UNKNOWN).save(tx);
    }

    public KeyState withStage(Stage next) {
        return new KeyState(key, last, highest, taken, next);
    }

    /** The state once a change to that key has been issued. */
    public KeyState changingTo(MeterKey next) {
        return key.rollsOverTo(next)
                ? new KeyState(next, 0, 0, 0, Stage.PENDING)
                : new KeyState(next, last, highest, taken, Stage.PENDING);
    }

    /** Whether the meter would miss the newest token, for all that the server knows of it. */
    public boolean isOutOfReach() {
        return TokenScheme.count(scheme().name())
                .filter(count -> last - taken > count.reach())
                .isPresent();
    }

    public void save(Transaction tx) {
        tx.send(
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
