package org.prepago.server.link;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.prepago.pricing.tariff.PrepaidPolicy;
import org.prepago.server.accounts.AccountTariff;
import org.prepago.server.accounts.Meter;
import org.prepago.server.accounts.Meters;
import org.prepago.server.accounts.TariffsInForce;
import org.prepago.server.audit.BillingClock;
import org.prepago.server.audit.ObservedTime;
import org.prepago.server.store.Database;
import org.prepago.server.store.Page;
import org.prepago.server.store.Transaction;

/**
 * Removes meters' old events, readings and load profiles, a few meters at a time. Nothing that is audited is ever removed.
 * A row's date alone can't condemn it, since the clock may be wrong now or may have been then: the servers must also have
 * seen the whole period go by.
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
    private String after = "";
    private Instant roundBegan = Instant.MIN;

    private record Expired(String meter, long fromSerial, long untilSerial) {}

    public Retention(Database database, BillingClock clock, TariffsInForce tariffs, Duration kept) {
        this.database = database;
        this.clock = clock;
        this.tariffs = tariffs;
        this.kept = kept;
    }

    /** Goes on with the round of all meters, which begins again after an hour. Gives the number of rows removed. */
    public synchronized long step() {
        long removed = 0;
        for (Expired run : Database.await(database.read(this::nextMeters))) {
            for (long from = run.fromSerial(); from < run.untilSerial(); from += MOST_ROWS_A_WRITE) {
                Object[] range = {run.meter(), from, Math.min(run.untilSerial(), from + MOST_ROWS_A_WRITE)};
                removed += Database.await(database.write(tx ->
                        tx.update("DELETE FROM meter_events WHERE meter = ? AND serial >= ? AND serial < ?", range)));
            }
        }
        return removed;
    }

    private List<Expired> nextMeters(Transaction tx) {
        Instant now = clock.now(tx);
        if (after.isEmpty()) {
            if (!now.isBefore(roundBegan) && now.minus(PAUSE).isBefore(roundBegan)) return List.of();
            roundBegan = now;
        }
        Page<Meter> meters = Meters.page(tx, after, METERS_A_STEP);
        after = meters.next().orElse("");
        long observedNow = ObservedTime.seconds(tx);
        return meters.items().stream()
                .flatMap(meter -> expired(tx, meter, now, observedNow).stream())
                .toList();
    }

    // Only ever the oldest rows, so what is left of a load profile has no hole.
    private Optional<Expired> expired(Transaction tx, Meter meter, Instant now, long observedNow) {
        String number = meter.number();
        Optional<Long> oldest = tx.first(
                "SELECT serial FROM meter_events WHERE meter = ? ORDER BY serial LIMIT 1",
                row -> row.number("serial"),
                number);
        return oldest.map(from -> {
            Duration period = keptFor(tx, meter);
            // The count may hold one false step. A date far in the future is plainly wrong, and keeps nothing.
            long firstKept = tx.first(
                            "SELECT serial FROM meter_events WHERE meter = ? AND (observed_at >= ? OR received_at BETWEEN ? AND ?) ORDER BY serial LIMIT 1",
                            row -> row.number("serial"),
                            number,
                            observedNow - period.plus(ObservedTime.LONGEST_STEP).toSeconds(),
                            now.minus(period).getEpochSecond(),
                            now.plus(period).getEpochSecond())
                    .orElseGet(() -> MeterReport.of(tx, number).eventsStored + 1);
            return new Expired(number, from, firstKept);
        });
    }

    private Duration keptFor(Transaction tx, Meter meter) {
        boolean earnsCredit = Stream.concat(
                        Stream.of(meter.account().firstTariff()),
                        AccountTariff.history(tx, meter.account()).stream().map(AccountTariff::tariff))
                .flatMap(id -> tariffs.get(tx, id).tariff().prepaid().stream())
                .anyMatch(PrepaidPolicy::creditsSurplus);
        return earnsCredit && kept.compareTo(USUAL) < 0 ? USUAL : kept;
    }
}
