package org.prepago.server.api.iso8583;

import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.stream.Stream;
import org.prepago.server.access.Caller;
import org.prepago.server.audit.Change;
import org.prepago.server.audit.ChangeRecorder;
import org.prepago.server.books.Terminal;
import org.prepago.server.sales.BlockedKeys;
import org.prepago.server.sales.SaleRecord;
import org.prepago.server.store.Transaction;

/**
 * Finds the idempotency key that a message means. A name is a trace number with a date and time: a sale has one by the
 * terminal's time, fields 13 and 12, from which its key comes, and one by its time of sending, field 7.
 */
final class SaleKeys {
    // No field has a year, so a name is taken for a new one when it was last used nearly a year ago.
    private static final Duration NAME_LIFE = Duration.ofDays(350);
    private static final Duration TRANSIT = Duration.ofMinutes(2);
    private static final Duration REPEATS_LAST = Duration.ofDays(1);
    private static final String ANY_TIME = "_".repeat(10);
    private static final DateTimeFormatter STAMP =
            DateTimeFormatter.ofPattern("uuuuMMddHHmmss", Locale.ROOT).withZone(ZoneOffset.UTC);

    private final Transaction tx;
    private final Terminal terminal;
    private final Instant now;

    private record Name(String time, String trace) {
        String text() {
            return SaleRecord.ISO_KEY_PREFIX + time + "-" + trace;
        }
    }

    private SaleKeys(Transaction tx, Terminal terminal, Instant now) {
        this.tx = tx;
        this.terminal = terminal;
        this.now = now;
    }

    /** Notes the purchase's arrival, so that from now on a reversal finds it by either name. */
    static CompletableFuture<String> toSell(ChangeRecorder recorder, Caller caller, Message purchase) {
        String trace = purchase.required(Dialect.TRACE);
        Name local = new Name(purchase.required(Dialect.LOCAL_DATE) + purchase.required(Dialect.LOCAL_TIME), trace);
        Name sent =
                purchase.field(Dialect.SENT).map(time -> new Name(time, trace)).orElse(local);
        return locked(recorder, caller, change -> {
            SaleKeys keys = new SaleKeys(change.tx(), caller.terminal(), change.at());
            String key = keys.keyOf(local);
            boolean original = (purchase.type() & 1) == 0;
            keys.noteArrival(sent, key, original);
            // Its reversal came first. Its own key is blocked too, since a repeat may be sent at another time.
            if (keys.isBlocked(sent) || (!original && keys.isLatelyBlocked(trace)))
                BlockedKeys.addIfUnused(change, caller.terminal(), key);
            return key;
        });
    }

    private boolean isBlocked(Name name) {
        return BlockedKeys.since(tx, terminal, keyOf(name)).isPresent();
    }

    // A repeat has a field 7 of its own, so only its trace number ties it to the reversal of a lost original.
    private boolean isLatelyBlocked(String trace) {
        return BlockedKeys.anyAfter(tx, terminal, new Name(ANY_TIME, trace).text() + "%", now.minus(REPEATS_LAST));
    }

    static CompletableFuture<String> toConfirm(ChangeRecorder recorder, Caller caller, Message advice) {
        return recorder.read(tx -> new SaleKeys(tx, caller.terminal(), recorder.now(tx)).originalOf(advice));
    }

    /** With no such sale, the key is blocked under the same lock, or the purchase could slip in under its other name. */
    static CompletableFuture<String> toReverse(ChangeRecorder recorder, Caller caller, Message advice) {
        return locked(recorder, caller, change -> {
            String key = new SaleKeys(change.tx(), caller.terminal(), change.at()).originalOf(advice);
            BlockedKeys.addIfUnused(change, caller.terminal(), key);
            return key;
        });
    }

    private static CompletableFuture<String> locked(
            ChangeRecorder recorder, Caller caller, Function<Change, String> work) {
        return recorder.write(BlockedKeys.CHANGE, caller.id(), change -> {
            caller.terminal().lock(change.tx());
            return work.apply(change);
        });
    }

    /** The name itself in the first year that it is used, and then with -2, -3 and so on. */
    private String keyOf(Name name) {
        String key = name.text();
        Optional<Instant> used = usedAt(key);
        for (int use = 2; used.isPresent(); use++) {
            String next = name.text() + "-" + use;
            Optional<Instant> nextUsed = usedAt(next);
            if (nextUsed.isEmpty() && used.get().isAfter(now.minus(NAME_LIFE))) break;
            key = next;
            used = nextUsed;
        }
        return key;
    }

    private Optional<Instant> usedAt(String key) {
        return SaleRecord.byKey(tx, terminal.id(), key)
                .map(SaleRecord::at)
                .or(() -> BlockedKeys.since(tx, terminal, key));
    }

    private void noteArrival(Name sent, String key, boolean original) {
        tx.update(
                "INSERT INTO iso_transmissions AS t (terminal_id, name, idempotency_key, original, at) VALUES (?, ?, ?, ?, ?)"
                        + " ON CONFLICT (terminal_id, name) DO UPDATE SET idempotency_key = excluded.idempotency_key,"
                        + " original = excluded.original, at = excluded.at WHERE t.idempotency_key <> excluded.idempotency_key",
                terminal.id(),
                sent.text(),
                key,
                original ? 1 : 0,
                now.getEpochSecond());
    }

    private String originalOf(Message advice) {
        String original = advice.required(Dialect.ORIGINAL);
        Name named = new Name(original.substring(10, 20), original.substring(4, 10));
        String key = keyOf(named);
        if (isSold(key)) return key;
        return tx.first(
                        "SELECT idempotency_key FROM iso_transmissions WHERE terminal_id = ? AND name = ? AND at > ?",
                        row -> row.text("idempotency_key"),
                        terminal.id(),
                        named.text(),
                        now.minus(NAME_LIFE).getEpochSecond())
                .or(() -> withUnknownSending(advice, named))
                .orElse(key);
    }

    /**
     * The original's field 7 is unknown if only a repeat arrived, or if an earlier release made the sale. Such a sale is
     * known by its trace number, with the advice's own fields 13 and 12 or else with the time at which it was made.
     */
    private Optional<String> withUnknownSending(Message advice, Name named) {
        Optional<String> byLocalTime = advice.field(Dialect.LOCAL_DATE)
                .flatMap(date ->
                        advice.field(Dialect.LOCAL_TIME).map(time -> keyOf(new Name(date + time, named.trace()))))
                .filter(key -> isSold(key) && !originalArrived(key));
        return byLocalTime.or(() -> {
            List<String> near =
                    madeNear(named).filter(key -> !originalArrived(key)).toList();
            return near.size() == 1 ? Optional.of(near.get(0)) : Optional.empty();
        });
    }

    // Field 7 is in UTC.
    private Stream<String> madeNear(Name sent) {
        return Stream.of(0, -1, 1)
                .flatMap(years -> timeIn(now.atZone(ZoneOffset.UTC).getYear() + years, sent).stream())
                .filter(time -> time.isAfter(now.minus(NAME_LIFE)))
                .flatMap(time -> SaleRecord.keysLike(
                        tx, terminal, time.minus(TRANSIT), time.plus(TRANSIT), new Name(ANY_TIME, sent.trace()).text())
                        .stream());
    }

    private static Optional<Instant> timeIn(int year, Name name) {
        try {
            return Optional.of(STAMP.parse(year + name.time(), Instant::from));
        } catch (DateTimeParseException noSuchTime) {
            return Optional.empty();
        }
    }

    private boolean isSold(String key) {
        return SaleRecord.byKey(tx, terminal.id(), key).isPresent();
    }

    private boolean originalArrived(String key) {
        return tx.number(
                        "SELECT COALESCE(MAX(original), 0) AS n FROM iso_transmissions WHERE terminal_id = ? AND idempotency_key = ?",
                        terminal.id(),
                        key)
                > 0;
    }
}
