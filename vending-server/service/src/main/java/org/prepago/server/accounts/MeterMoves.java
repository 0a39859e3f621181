package org.prepago.server.accounts;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.prepago.server.accounts.MeterMove.Kind;
import org.prepago.server.accounts.MeterMove.Marks;
import org.prepago.server.audit.AuditLog;
import org.prepago.server.audit.AuditedTable;
import org.prepago.server.audit.Change;
import org.prepago.server.store.Row;
import org.prepago.server.store.Transaction;

/** Where each meter has been. Replacements that earlier releases recorded come before any other move. */
public final class MeterMoves {
    private MeterMoves() {}

    /** The caller holds the meter's lock, and that of the account which it has afterwards. */
    public static void add(
            Change change,
            Kind kind,
            Meter before,
            Meter after,
            Marks marks,
            Optional<String> successor,
            Optional<String> reason) {
        Transaction tx = change.tx();
        String account = after.account().id();
        change.add(AuditedTable.METER_MOVES
                .row()
                .set("meter", after.number())
                .set("serial", change.nextSerial(AuditedTable.METER_MOVES, "meter", after.number()))
                .set("kind", kind.word())
                .set("at", change.at())
                .set("account_id", account)
                .set(
                        "account_serial",
                        tx.number("SELECT COUNT(*) AS n FROM meter_moves WHERE account_id = ?", account) + 1)
                .set("status", after.status().word())
                .set("scheme", after.scheme().word())
                .set("opening_wh", after.opening())
                .set("was_account", before.account().id())
                .set("was_status", before.status().word())
                .set("last_event", marks.lastEvent())
                .set("last_message", marks.lastMessage())
                .set("cleared", marks.cleared())
                .set("successor", successor)
                .set("reason", reason));
        tx.update(
                "UPDATE meter_states SET account_id = ?, status = ?, scheme = ?, opening_wh = ? WHERE meter = ?",
                account,
                after.status().word(),
                after.scheme().word(),
                after.opening().wattHours(),
                after.number());
    }

    /** Oldest first, from its registration on. */
    public static List<MeterMove> ofMeter(Transaction tx, String meter) {
        String change = tx.one("SELECT change_id FROM meters WHERE number = ?", row -> row.text("change_id"), meter);
        String account = tx.one("SELECT account_id FROM meters WHERE number = ?", row -> row.text("account_id"), meter);
        MeterMove registration = new MeterMove(
                meter,
                Kind.INSTALLED,
                AuditLog.timeOf(tx, change),
                account,
                MeterStatus.IN_SERVICE,
                account,
                MeterStatus.VOID,
                Marks.NONE,
                Optional.empty(),
                Optional.empty());
        return Stream.concat(Stream.of(registration), recorded(tx, "meter", meter, "serial").stream())
                .toList();
    }

    /** Oldest first. A new meter's registration is not among them. */
    public static List<MeterMove> ofAccount(Transaction tx, String account) {
        return recorded(tx, "account_id", account, "account_serial");
    }

    /** The move that brought a meter to its account. What lies before it is another account's history. */
    public static Optional<MeterMove> arrival(Transaction tx, Meter meter) {
        return tx.first(
                "SELECT * FROM meter_moves WHERE meter = ? AND account_id = ? AND kind IN (?, ?) ORDER BY serial DESC LIMIT 1",
                MeterMoves::read,
                meter.number(),
                meter.account().id(),
                Kind.INSTALLED.word(),
                Kind.MOVED_IN.word());
    }

    /** The serials after which a meter's events and messages are its account's. */
    public static Marks marksAtArrival(Transaction tx, Meter meter) {
        return arrival(tx, meter).map(MeterMove::marks).orElse(Marks.NONE);
    }

    /** The serial in a meter's outbox up to which its credit is nobody's any more. In stock, all of it is. */
    public static long clearedThrough(Transaction tx, String meter) {
        return tx.one(
                "SELECT status, (SELECT COALESCE(MAX(last_message), 0) FROM meter_moves v WHERE v.meter = s.meter AND v.cleared = 1) AS n"
                        + " FROM meter_states s WHERE meter = ?",
                row -> row.text("status").equals(MeterStatus.IN_STOCK.word()) ? Long.MAX_VALUE : row.number("n"),
                meter);
    }

    /** The ids of all the accounts that a meter has served. */
    public static List<String> accountsOf(Transaction tx, String meter) {
        return tx.list(
                "SELECT account_id FROM meters WHERE number = ? UNION SELECT account_id FROM meter_moves WHERE meter = ?",
                row -> row.text("account_id"),
                meter,
                meter);
    }

    /** The meter that replaced this one, for as long as this one stays in stock. */
    public static Optional<String> successor(Transaction tx, Meter meter) {
        if (meter.status() != MeterStatus.IN_STOCK) return Optional.empty();
        return Lists.reverse(recorded(tx, "meter", meter.number(), "serial")).stream()
                .findFirst()
                .flatMap(MeterMove::successor);
    }

    private static List<MeterMove> recorded(Transaction tx, String column, String owner, String order) {
        List<MeterMove> moves = new ArrayList<>(tx.list(
                "SELECT * FROM meter_replacements WHERE " + column + " = ? ORDER BY at, change_id",
                MeterMoves::readReplacement,
                owner));
        moves.addAll(tx.list(
                "SELECT * FROM meter_moves WHERE " + column + " = ? ORDER BY " + order, MeterMoves::read, owner));
        return moves;
    }

    private static MeterMove readReplacement(Row row) {
        String account = row.text("account_id");
        return new MeterMove(
                row.text("meter"),
                Kind.REPLACED,
                row.instant("at"),
                account,
                MeterStatus.IN_STOCK,
                account,
                MeterStatus.IN_SERVICE,
                Marks.NONE,
                row.optionalText("successor"),
                row.optionalText("reason"));
    }

    private static MeterMove read(Row row) {
        return new MeterMove(
                row.text("meter"),
                Kind.ofWord(row.text("kind")),
                row.instant("at"),
                row.text("account_id"),
                MeterStatus.ofWord(row.text("status")),
                row.text("was_account"),
                MeterStatus.ofWord(row.text("was_status")),
                new Marks(row.number("last_event"), row.number("last_message"), row.flag("cleared")),
                row.optionalText("successor"),
                row.optionalText("reason"));
    }
}
