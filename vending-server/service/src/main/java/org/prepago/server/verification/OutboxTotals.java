package org.prepago.server.verification;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.prepago.server.audit.BadRecord;
import org.prepago.server.audit.RowId;
import org.prepago.server.store.Transaction;
import org.prepago.server.tokens.KeyState;
import org.prepago.server.tokens.StoredToken;
import org.prepago.server.tokens.outbox.OutboxMessage;

/** Checks each row of the outbox, its heads and the key states, and subtracts them from the tally. */
final class OutboxTotals {
    private static final Set<String> ANSWERED = Set.of("deferred", "refused", "revoked", "replaced");

    private static final Set<String> STAGES =
            Stream.of(KeyState.Stage.values()).map(KeyState.Stage::word).collect(Collectors.toSet());

    private final Transaction tx;
    private final Tally tally;
    private Limits limits = new Limits("", 0, 0, 0, 0);

    /** How far one meter's counters have come. */
    private record Limits(String meter, long serial, long number, long keySerial, long identifier) {}

    OutboxTotals(Transaction tx, Tally tally) {
        this.tx = tx;
        this.tally = tally;
    }

    static void subtract(Transaction tx, Tally tally) {
        StrictRow.forEach(tx, "outbox_heads", List.of("meter"), row -> takeHead(row, tally));
        StrictRow.forEach(tx, "key_states", List.of("meter"), row -> takeKeyState(row, tally));
        tx.first(
                        "SELECT meter FROM key_change_queue WHERE key_change NOT IN (SELECT change_id FROM key_changes) LIMIT 1",
                        row -> row.text("meter"))
                .ifPresent(meter -> {
                    throw new BadRecord("the key_change_queue row of meter {0} names no key change", meter);
                });
        StrictRow.forEach(tx, "outbox", List.of("meter", "serial"), new OutboxTotals(tx, tally)::take);
    }

    static void takeHead(StrictRow row, Tally tally) {
        String meter = row.text("meter");
        if (row.number("epoch") < 1
                || row.number("acknowledged") < 0
                || row.number("acknowledged") > row.number("last_number")) throw row.bad("contradicts itself");
        tally.add(Total.HEAD, -1, meter);
        tally.add(Total.SOLD, -row.number("sold_wh"), meter);
        tally.add(Total.DELIVERED, -row.number("delivered_wh"), meter);
        tally.add(Total.TAKEN_BACK, -row.number("revoked_wh"), meter);
    }

    static void takeKeyState(StrictRow row, Tally tally) {
        if (row.number("key_serial") < 1
                || !STAGES.contains(row.text("stage"))
                || row.number("last_identifier") > row.number("highest_identifier")) {
            throw row.bad("contradicts itself");
        }
        tally.add(Total.KEY_STATE, -row.number("key_serial"), row.text("meter"));
    }

    static void message(
            Tally tally,
            int count,
            String meter,
            String id,
            String kind,
            @Nullable Object keySerial,
            @Nullable Object identifier,
            long energy) {
        tally.add(Total.OUTBOX_MESSAGE, count, meter, id, kind, keySerial + " " + identifier + " " + energy);
    }

    void take(StrictRow row) {
        String meter = row.text("meter");
        String id = row.text("id");
        String kind = row.text("kind");
        String state = row.text("state");
        long energy = row.number("energy_wh");
        Object keySerial = row.row().value("key_serial");
        Object identifier = row.row().value("identifier");
        boolean revoked = row.flag("revoked");
        boolean reached = row.flag("typed") || state.equals("delivered");
        checkState(row, state, revoked);
        checkLimits(row, meter, state, keySerial, identifier);

        // A block is cut from an image as it is sent, and carries no credit.
        if (kind.equals(OutboxMessage.BLOCK) && state.equals("sent") && keySerial == null && energy == 0 && !revoked)
            return;

        String sold = kind.equals(StoredToken.EARLIER_CREDIT) ? addReissued(row, id) : id;
        String sale = sold.substring(0, Math.max(0, sold.lastIndexOf('.')));
        message(tally, -1, meter, id, kind, keySerial, identifier, energy);
        if (state.equals("held")) tally.add(Total.HELD, -Math.max(1, energy), sale);
        if (revoked) tally.add(Total.REVOKED, -Math.max(1, energy), sale);
        if (reached || revoked) tally.add(reached ? Total.DELIVERED : Total.TAKEN_BACK, energy, meter);
    }

    private static void checkState(StrictRow row, String state, boolean revoked) {
        boolean possible = switch (state) {
            case "held" -> row.number("number") == 0 && row.number("offers") == 0;
            case "sent" -> row.number("number") > 0 && row.number("offers") > 0;
            case "delivered" -> true;
            default ->
                ANSWERED.contains(state) && row.row().value("result") != null && (revoked || !state.equals("revoked"));
        };
        if (!possible) throw row.bad("cannot be in the state {0}", state);
    }

    private void checkLimits(
            StrictRow row, String meter, String state, @Nullable Object keySerial, @Nullable Object identifier) {
        if (!meter.equals(limits.meter())) {
            limits = tx.first(
                            "SELECT last_serial, last_number, key_serial, highest_identifier FROM outbox_heads h JOIN key_states s ON s.meter = h.meter WHERE h.meter = ?",
                            found -> new Limits(
                                    meter,
                                    found.number("last_serial"),
                                    found.number("last_number"),
                                    found.number("key_serial"),
                                    found.number("highest_identifier")),
                            meter)
                    .orElseThrow(() -> row.bad("is for a meter that has no outbox_heads row, or no key_states row"));
        }
        if (row.number("serial") < 1
                || row.number("serial") > limits.serial()
                || state.equals("sent") && row.number("number") > limits.number()) {
            throw row.bad("is beyond its meter's outbox_heads row");
        }
        if (keySerial instanceof Long key
                && key == limits.keySerial()
                && identifier instanceof Long issued
                && issued > limits.identifier()) {
            throw row.bad("is beyond its meter's key_states row");
        }
    }

    /** Adds the token that the row names, and gives the one that was sold. */
    private String addReissued(StrictRow row, String id) {
        if (!id.matches("[\\w-]+\\.[0-9]{1,9}")) throw row.bad("names no token");
        RowId token = RowId.parse(id);
        return tx.first(
                        "SELECT * FROM tokens WHERE change_id = ? AND line = ? AND replaces IS NOT NULL",
                        found -> {
                            message(
                                    tally,
                                    1,
                                    found.text("meter"),
                                    id,
                                    found.text("kind"),
                                    found.value("key_serial"),
                                    found.value("identifier"),
                                    found.number("amount"));
                            return found.text("replaces");
                        },
                        token.change(),
                        token.line())
                .orElseThrow(() -> row.bad("names no token that was issued again"));
    }
}
