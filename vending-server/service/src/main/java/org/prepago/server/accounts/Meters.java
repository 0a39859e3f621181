package org.prepago.server.accounts;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.prepago.pricing.money.Energy;
import org.prepago.pricing.wording.Message;
import org.prepago.protocol.link.Topics;
import org.prepago.protocol.sts.MeterNumber;
import org.prepago.server.audit.AuditedTable;
import org.prepago.server.audit.Change;
import org.prepago.server.store.Code;
import org.prepago.server.store.Page;
import org.prepago.server.store.Refusal;
import org.prepago.server.store.Row;
import org.prepago.server.store.Transaction;

/** The meters, and where each is now. */
public final class Meters {
    /** A subquery. */
    public static final String VOID_NUMBERS = "SELECT meter FROM meter_states WHERE status = 'void'";

    private static final String SELECT = "SELECT s.meter, s.scheme, s.opening_wh, s.status, " + Accounts.COLUMNS
            + " FROM meter_states s JOIN accounts a ON a.id = s.account_id";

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
                        "INSERT INTO meter_states (meter, account_id, status, scheme, opening_wh) VALUES (?, ?, ?, ?, ?)",
                        meter.number(),
                        meter.account().id(),
                        meter.status().word(),
                        meter.scheme().word(),
                        meter.opening().wattHours());
    }

    public static Optional<Meter> find(Transaction tx, String number) {
        if (!Topics.isMeterName(number)) return Optional.empty();
        return tx.first(SELECT + " WHERE s.meter = ?", Meters::read, number);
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
        lockAlone(tx, number);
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
        return meter.seenBy(account);
    }

    /** For a change that concerns two meters, both of which must be locked before any account. */
    public static void lockAlone(Transaction tx, String number) {
        if (Topics.isMeterName(number)) tx.lock("SELECT meter FROM meter_states WHERE meter = ?", number);
    }

    /** Refuses a meter that can be given no more credit. */
    public static void checkInService(Transaction tx, Meter meter) {
        if (meter.status() == MeterStatus.VACANT) throw notInService(meter);
        Closing.recorded(tx, meter.account().id()).ifPresent(closing -> {
            throw new Refusal(
                    Code.CONTRACT_CLOSED, "the contract of meter {0} was closed on {1}", meter.number(), closing.on());
        });
        if (meter.status() == MeterStatus.IN_SERVICE) return;
        throw MeterMoves.successor(tx, meter)
                .map(next -> new Refusal(
                                Code.METER_REPLACED, "meter {0} was replaced by meter {1}", meter.number(), next)
                        .with(Map.of("replaced_by", next)))
                .orElseGet(() -> notInService(meter));
    }

    public static Refusal notInService(Meter meter) {
        return new Refusal(Code.METER_NOT_IN_SERVICE, describe(meter))
                .with(Map.of("meter_status", meter.status().word()));
    }

    /** Where it is, as the start of a refusal. */
    public static Message describe(Meter meter) {
        return Message.of(
                "meter {0}{1}",
                meter.number(),
                switch (meter.status()) {
                    case IN_SERVICE ->
                        Message.of(" is in use by account {0}", meter.account().id());
                    case VACANT ->
                        Message.of(" is installed where the customer has moved out, and nobody has moved in");
                    case IN_STOCK -> Message.of(" is in stock");
                    case VOID -> Message.of(" was registered in error, and is void");
                });
    }

    /** The numbers of those in stock or void. */
    public static Set<String> notInstalled(Transaction tx) {
        return Set.copyOf(tx.list(
                "SELECT meter FROM meter_states WHERE status IN ('in-stock', 'void')", row -> row.text("meter")));
    }

    /** The meter that an account has now. A closed account has its last one until somebody else moves in. */
    public static Optional<Meter> installedFor(Transaction tx, String account) {
        return tx.list(SELECT + " WHERE s.account_id = ?", Meters::read, account).stream()
                .filter(meter -> meter.status().isInstalled())
                .findFirst();
    }

    /** The meter that an account has now, or else the one that it had last. */
    public static Meter current(Transaction tx, String account) {
        return installedFor(tx, account).orElseGet(() -> {
            List<MeterMove> moves = MeterMoves.ofAccount(tx, account);
            return get(tx, moves.get(moves.size() - 1).meter()).seenBy(Accounts.get(tx, account));
        });
    }

    /** The meter that an account had for the whole of a period; empty if it had none, or one came or went within it. */
    public static Optional<String> throughout(Transaction tx, Account account, Instant from, Instant until) {
        List<MeterMove> moves = new ArrayList<>();
        for (MeterMove move : MeterMoves.ofAccount(tx, account.id())) {
            if (move.kind() == MeterMove.Kind.MOVE_OUT_UNDONE) {
                moves.removeIf(undone -> undone.kind() == MeterMove.Kind.MOVED_OUT);
            } else {
                moves.add(move);
            }
        }
        return moves.stream()
                .filter(move -> !move.at().isBefore(from))
                .min(Comparator.comparing(MeterMove::at).thenComparing(MeterMove::isArrival))
                .map(next -> Optional.of(next.meter())
                        .filter(meter -> !next.isArrival() && !next.at().isBefore(until)))
                .orElseGet(() -> installedFor(tx, account.id())
                        .filter(meter -> meter.status() == MeterStatus.IN_SERVICE)
                        .map(Meter::number));
    }

    /** A subquery whose one parameter is a scheme's word. */
    public static String numbersOfScheme() {
        return "SELECT meter FROM meter_states WHERE scheme = ?";
    }

    /** How many have a later number, wherever they are. */
    public static long countAfter(Transaction tx, String number) {
        return tx.number("SELECT COUNT(*) AS n FROM meter_states WHERE meter > ?", number);
    }

    public static Page<Meter> page(Transaction tx, String after, int limit) {
        return Page.of(
                tx.list(SELECT + " WHERE s.meter > ? ORDER BY s.meter LIMIT ?", Meters::read, after, limit + 1),
                limit,
                Meter::number);
    }

    public static Page<Meter> page(Transaction tx, MeterStatus status, String after, int limit) {
        return Page.of(
                tx.list(
                        SELECT + " WHERE s.status = ? AND s.meter > ? ORDER BY s.meter LIMIT ?",
                        Meters::read,
                        status.word(),
                        after,
                        limit + 1),
                limit,
                Meter::number);
    }

    public static List<String> numbers(Transaction tx) {
        return tx.list("SELECT number FROM meters ORDER BY number", row -> row.text("number"));
    }

    /** The number, or a refusal that says why it is none. */
    public static MeterNumber checkNumber(String number) {
        return Refusal.ifInvalid("meter", () -> new MeterNumber(number), mistyped(number));
    }

    private static Message mistyped(String number) {
        return Message.of("meter number {0} fails its check digit, so it was probably mistyped", number);
    }

    public static Refusal unknown(String number) {
        Message message = Message.of("no meter has the number {0}", Refusal.quote(number));
        try {
            if (number.matches("[0-9]+")) new MeterNumber(number);
        } catch (IllegalArgumentException e) {
            message = Message.all(message, ": ", Message.why(e, mistyped(number)));
        }
        return new Refusal(Code.UNKNOWN_METER, message);
    }

    private static Meter read(Row row) {
        return new Meter(
                row.text("meter"),
                Accounts.read(row),
                Scheme.ofWord(row.text("scheme")),
                new Energy(row.number("opening_wh")),
                MeterStatus.ofWord(row.text("status")));
    }

    /** The first numbers, after one, of the meters whose accounts have ever had a tariff. */
    public static List<String> everOn(Transaction tx, String tariff, String after, int limit) {
        return tx.list(
                "SELECT meter FROM meter_states WHERE meter > ? AND account_id IN (SELECT id FROM accounts WHERE tariff = ?"
                        + " UNION ALL SELECT account_id FROM account_tariffs WHERE tariff = ?) ORDER BY meter LIMIT ?",
                row -> row.text("meter"),
                after,
                tariff,
                tariff,
                limit);
    }
}
