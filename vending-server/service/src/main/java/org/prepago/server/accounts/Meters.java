package org.prepago.server.accounts;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.prepago.pricing.money.Energy;
import org.prepago.protocol.link.Topics;
import org.prepago.protocol.sts.MeterNumber;
import org.prepago.server.audit.AuditedTable;
import org.prepago.server.audit.Change;
import org.prepago.server.audit.ChangeIds;
import org.prepago.server.store.Code;
import org.prepago.server.store.Page;
import org.prepago.server.store.Refusal;
import org.prepago.server.store.Row;
import org.prepago.server.store.Transaction;

/** The meters, and which of them replaced which. */
public final class Meters {
    private static final String SELECT = "SELECT m.number, m.scheme, m.opening_wh, s.status, " + Accounts.COLUMNS
            + " FROM meters m JOIN meter_states s ON s.meter = m.number JOIN accounts a ON a.id = s.account_id";

    private Meters() {}

    public static void add(Change change, Meter meter) {
        change.add(AuditedTable.METERS
                .row()
                .set("number", meter.number())
                .set("account_id", meter.account().id())
                .set("scheme", meter.scheme().word())
                .set("opening_wh", meter.opening()));
        change.tx()
                .update(
                        "INSERT INTO meter_states (meter, account_id, status) VALUES (?, ?, ?)",
                        meter.number(),
                        meter.account().id(),
                        meter.status().word());
    }

    public static Optional<Meter> find(Transaction tx, String number) {
        if (!Topics.isMeterName(number)) return Optional.empty();
        return tx.first(SELECT + " WHERE m.number = ?", Meters::read, number);
    }

    public static Meter get(Transaction tx, String number) {
        return find(tx, number).orElseThrow(() -> unknown(number));
    }

    /** Gets a meter in order to change it or its account. */
    public static Meter lock(Transaction tx, String number) {
        return findAndLock(tx, number).orElseThrow(() -> unknown(number));
    }

    /** The meter is locked before it is read, so that it can't pass to another account meanwhile. */
    public static Optional<Meter> findAndLock(Transaction tx, String number) {
        if (Topics.isMeterName(number)) lockAlone(tx, number);
        Optional<Meter> meter = find(tx, number);
        meter.ifPresent(found -> Accounts.lock(tx, found.account()));
        return meter;
    }

    /** Locks a meter and an account that it once served, and gives the meter as that account knew it. */
    public static Meter lockWith(Transaction tx, String number, String accountId) {
        lockAlone(tx, number);
        Meter meter = get(tx, number);
        Account account = Accounts.get(tx, accountId);
        Accounts.lock(tx, account);
        return new Meter(number, account, meter.scheme(), meter.opening(), meter.status());
    }

    private static void lockAlone(Transaction tx, String number) {
        tx.lock("SELECT meter FROM meter_states WHERE meter = ?", number);
    }

    /** Refuses a meter that can be given no more credit. */
    public static void checkInService(Transaction tx, Meter meter) {
        tx.one(
                        "SELECT (SELECT closed_on FROM contract_closings WHERE account_id = ?) AS closed_on,"
                                + " (SELECT successor FROM meter_replacements WHERE meter = ?) AS successor",
                        row -> row.optionalText("closed_on")
                                .map(day -> new Refusal(
                                        Code.CONTRACT_CLOSED,
                                        "the contract of meter " + meter.number() + " was closed on " + day))
                                .or(() -> row.optionalText("successor")
                                        .map(next -> new Refusal(
                                                Code.METER_REPLACED,
                                                "meter " + meter.number() + " was replaced by meter " + next,
                                                Map.of("replaced_by", next)))),
                        meter.account().id(),
                        meter.number())
                .ifPresent(refusal -> {
                    throw refusal;
                });
    }

    /** @param moved the credit that goes with the account to its new meter */
    public static void replace(Change change, Meter old, String successor, Energy moved, String reason) {
        change.add(AuditedTable.METER_REPLACEMENTS
                .row()
                .set("meter", old.number())
                .set("successor", successor)
                .set("account_id", old.account().id())
                .set("at", change.at())
                .set("moved_wh", moved)
                .set("reason", reason));
        change.tx()
                .update(
                        "UPDATE meter_states SET status = ? WHERE meter = ?",
                        MeterStatus.IN_STOCK.word(),
                        old.number());
    }

    public static Set<String> replaced(Transaction tx) {
        return Set.copyOf(tx.list("SELECT meter FROM meter_replacements", row -> row.text("meter")));
    }

    public static Optional<String> successor(Transaction tx, String meter) {
        return tx.first(
                "SELECT successor FROM meter_replacements WHERE meter = ?", row -> row.text("successor"), meter);
    }

    /** The meter that an account has now. */
    public static Meter current(Transaction tx, String account) {
        return tx.one(SELECT + " WHERE s.account_id = ? AND s.status = 'in-service'", Meters::read, account);
    }

    /** The meter that an account had for the whole of a period; empty if it was replaced within it. */
    public static Optional<String> throughout(Transaction tx, Account account, Instant from, Instant until) {
        return tx.first(
                        "SELECT meter, at FROM meter_replacements WHERE account_id = ? AND at >= ? ORDER BY at, change_id LIMIT 1",
                        row -> row.instant("at").isBefore(until)
                                ? Optional.<String>empty()
                                : Optional.of(row.text("meter")),
                        account.id(),
                        from.getEpochSecond())
                .orElseGet(() -> Optional.of(current(tx, account.id()).number()));
    }

    /** A subquery whose one parameter is a scheme's word. */
    public static String numbersOfScheme() {
        return "SELECT number FROM meters WHERE scheme = ?";
    }

    public static Page<Meter> page(Transaction tx, String after, int limit) {
        return Page.of(
                tx.list(SELECT + " WHERE m.number > ? ORDER BY m.number LIMIT ?", Meters::read, after, limit + 1),
                limit,
                Meter::number);
    }

    public static List<String> numbers(Transaction tx) {
        return tx.list("SELECT number FROM meters ORDER BY number", row -> row.text("number"));
    }

    /** @param since by the real clock */
    public static List<String> registeredSince(Transaction tx, Instant since) {
        return tx.list(
                "SELECT number FROM meters WHERE change_id >= ?", row -> row.text("number"), ChangeIds.firstAt(since));
    }

    public static Refusal unknown(String number) {
        String message = "no meter has the number " + Refusal.quote(number);
        try {
            if (number.matches("[0-9]+")) new MeterNumber(number);
        } catch (IllegalArgumentException e) {
            message += ": " + e.getMessage();
        }
        return new Refusal(Code.UNKNOWN_METER, message);
    }

    private static Meter read(Row row) {
        return new Meter(
                row.text("number"),
                Accounts.read(row),
                Scheme.ofWord(row.text("scheme")),
                new Energy(row.number("opening_wh")),
                MeterStatus.ofWord(row.text("status")));
    }
}
