package org.prepago.server.link;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.prepago.pricing.tariff.PrepaidPolicy;
import org.prepago.server.accounts.Account;
import org.prepago.server.accounts.AccountTariff;
import org.prepago.server.accounts.Accounts;
import org.prepago.server.accounts.Meter;
import org.prepago.server.accounts.Meters;
import org.prepago.server.accounts.TariffsInForce;
import org.prepago.server.audit.BillingClock;
import org.prepago.server.audit.ObservedTime;
import org.prepago.server.store.Database;
import org.prepago.server.store.Page;
import org.prepago.server.store.Transaction;

/**
 * Removes meters' old events, readings and load profiles. Nothing that is audited is ever removed. A row's date alone can't
 * condemn it, since the clock may be wrong now or may have been then: the servers must also have seen the whole period go by.
 *
 * <p>SQLite's rows are deleted, a few meters at a time. PostgreSQL drops whole partitions, and deletes rows only for
 * the meters with events that no partition's age speaks for.
 */
public final class Retention {
    /** A statement can be posted for twelve months after its own, and needs that month's load profile. */
    public static final Duration USUAL = Duration.ofDays(400);

    private static final Duration PAUSE = Duration.ofHours(1);
    private static final int METERS_A_STEP = 500;
    private static final int MOST_ROWS_A_WRITE = 2000;

    private final Database database;
    private final BillingClock clock;
    private final TariffsInForce tariffs;
    private final Duration kept;
    private final PartitionRound partitions;
    private String after = "";
    private Instant roundBegan = Instant.MIN;

    private record Expired(String meter, long fromSerial, long untilSerial) {}

    public Retention(Database database, BillingClock clock, TariffsInForce tariffs, Duration kept) {
        this.database = database;
        this.clock = clock;
        this.tariffs = tariffs;
        this.kept = kept;
        this.partitions = new PartitionRound(database, kept);
    }

    /** Goes on with the round, which begins again after an hour. */
    public synchronized void step() {
        partitions.openAndDrop();
        if (after.isEmpty() && !Database.await(database.read(this::beginRound))) return;
        Page<String> meters = Database.await(database.read(this::nextMeters));
        sift(meters.items());
        if (meters.next().isEmpty() && partitions.hasExpired())
            partitions.end(Database.await(database.read(tx -> expiry(tx, kept))), this::sift);
        // Only now, since a meter that a failure had skipped would lose its events with their partition.
        after = meters.next().orElse("");
        partitions.openAndDrop();
    }

    private boolean beginRound(Transaction tx) {
        Instant now = clock.now(tx);
        if (!now.isBefore(roundBegan) && now.minus(PAUSE).isBefore(roundBegan)) return false;
        if (tx.isPostgres()) partitions.begin(tx, ObservedTime.seconds(tx), expiry(tx, kept));
        roundBegan = now;
        return true;
    }

    private Page<String> nextMeters(Transaction tx) {
        if (!tx.isPostgres()) return Meters.page(tx, after, METERS_A_STEP).map(Meter::number);
        TreeSet<String> numbers = new TreeSet<>(EventPartitions.metersInRest(tx, after, METERS_A_STEP + 1));
        if (partitions.hasExpired() && kept.compareTo(USUAL) < 0) {
            for (String tariff : Accounts.tariffsInUse(tx)) {
                if (earnsCredit(tx, tariff)) numbers.addAll(Meters.everOn(tx, tariff, after, METERS_A_STEP + 1));
            }
        }
        return Page.of(numbers.stream().limit(METERS_A_STEP + 1).toList(), METERS_A_STEP, number -> number);
    }

    /** Deletes these meters' expired events, and keeps the others from being dropped. */
    private void sift(List<String> meters) {
        List<Expired> runs = Database.await(database.read(tx ->
                meters.stream().flatMap(meter -> expired(tx, meter).stream()).toList()));
        for (Expired run : runs) {
            for (long from = run.fromSerial(); from < run.untilSerial(); from += MOST_ROWS_A_WRITE) {
                Object[] range = {run.meter(), from, Math.min(run.untilSerial(), from + MOST_ROWS_A_WRITE)};
                Database.await(database.write(tx ->
                        tx.update("DELETE FROM meter_events WHERE meter = ? AND serial >= ? AND serial < ?", range)));
            }
        }
        partitions.keep(meters);
    }

    // Only ever the oldest rows, so what is left of a load profile has no hole.
    private Optional<Expired> expired(Transaction tx, String meter) {
        Optional<Long> oldest = tx.first(
                "SELECT serial FROM meter_events WHERE meter = ? ORDER BY serial LIMIT 1",
                row -> row.number("serial"),
                meter);
        return oldest.map(from -> {
            Expiry expiry = expiry(tx, keptFor(tx, meter));
            long firstKept = tx.first(
                            "SELECT serial FROM meter_events WHERE meter = ? AND (observed_at >= ? OR received_at BETWEEN ? AND ?) ORDER BY serial LIMIT 1",
                            row -> row.number("serial"),
                            meter,
                            expiry.observedBefore(),
                            expiry.keptFrom(),
                            expiry.keptUntil())
                    .orElseGet(() -> MeterReport.of(tx, meter).eventsStored + 1);
            return new Expired(meter, from, firstKept);
        });
    }

    private Expiry expiry(Transaction tx, Duration period) {
        return Expiry.of(period, clock.now(tx), ObservedTime.seconds(tx));
    }

    private Duration keptFor(Transaction tx, String meter) {
        if (kept.compareTo(USUAL) >= 0) return kept;
        Account account = Meters.get(tx, meter).account();
        boolean earnsCredit = Stream.concat(
                        Stream.of(account.firstTariff()),
                        AccountTariff.history(tx, account).stream().map(AccountTariff::tariff))
                .anyMatch(id -> earnsCredit(tx, id));
        return earnsCredit ? USUAL : kept;
    }

    private boolean earnsCredit(Transaction tx, String tariff) {
        return tariffs.get(tx, tariff).tariff().prepaid().stream().anyMatch(PrepaidPolicy::creditsSurplus);
    }
}
