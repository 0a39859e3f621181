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
    private static final String SELECT = "SELECT m.number, m.account_id, m.scheme, m.opening_wh, a.tariff, a.opened_at"
            + " FROM meters m JOIN accounts a ON a.id = m.account_id";

    private Meters() {}

    public static void add(Change change, Meter meter) {
        change.add(AuditedTable.METERS
                .row()
                .set("number", meter.number())
                .set("account_id", meter.account().id())
                .set("scheme", meter.scheme().word())
                .set("opening_wh", meter.opening()));
    }

    public static Optional<Meter> find(Transaction tx, String number) {
        if (!Topics.isMeterName(number)) return Optional.empty();
        return tx.lasting(SELECT + " WHERE m.number = ?", Meters::read, number);
    }

    public static Meter get(Transaction tx, String number) {
        return find(tx, number).orElseThrow(() -> unknown(number));
    }

    /** Gets a meter in order to change it. */
    public static Meter lock(Transaction tx, String number) {
        Meter meter = get(tx, number);
        Accounts.lock(tx, meter.account());
        return meter;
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
        return tx.one(
                SELECT
                        + " WHERE m.account_id = ? AND NOT EXISTS (SELECT 1 FROM meter_replacements r WHERE r.meter = m.number)",
                Meters::read,
                account);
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
                new Account(row.text("account_id"), row.text("tariff"), row.instant("opened_at")),
                Scheme.ofWord(row.text("scheme")),
                new Energy(row.number("opening_wh")));
    }
}
