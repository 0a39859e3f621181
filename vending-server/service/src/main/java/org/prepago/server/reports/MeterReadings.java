package org.prepago.server.reports;

import java.time.Instant;
import java.time.InstantSource;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.prepago.pricing.money.Energy;
import org.prepago.pricing.money.Money;
import org.prepago.pricing.tariff.Tariff;
import org.prepago.server.accounts.Meter;
import org.prepago.server.accounts.MeterMove;
import org.prepago.server.accounts.MeterMoves;
import org.prepago.server.accounts.MeterStatus;
import org.prepago.server.accounts.Meters;
import org.prepago.server.accounts.TariffsInForce;
import org.prepago.server.audit.BillingClock;
import org.prepago.server.link.Consumption;
import org.prepago.server.link.MeterReport;
import org.prepago.server.link.StoredEvent;
import org.prepago.server.store.Database;
import org.prepago.server.store.Page;
import org.prepago.server.store.Refusal;
import org.prepago.server.store.Transaction;
import org.prepago.server.tokens.KeyState;
import org.prepago.server.tokens.MeterTables;
import org.prepago.server.tokens.outbox.OutboxHead;

/** Answers questions about meters. */
public final class MeterReadings {
    private final Database database;
    private final BillingClock clock;
    private final TariffsInForce tariffs;
    private final MeterFlags flags;
    private final InstantSource realTime;

    /** Part of a load profile, with the zone of the meter's tariff. */
    public record Profile(ZoneId zone, List<Consumption.Interval> intervals) {}

    public MeterReadings(
            Database database, BillingClock clock, TariffsInForce tariffs, MeterFlags flags, InstantSource realTime) {
        this.database = database;
        this.clock = clock;
        this.tariffs = tariffs;
        this.flags = flags;
        this.realTime = realTime;
    }

    public CompletableFuture<MeterView> view(String meter) {
        return database.read(tx -> view(tx, Meters.get(tx, meter)));
    }

    public CompletableFuture<Page<MeterView>> views(Optional<MeterStatus> status, String after, int limit) {
        return database.read(tx -> status.map(only -> Meters.page(tx, only, after, limit))
                .orElseGet(() -> Meters.page(tx, after, limit))
                .map(meter -> view(tx, meter)));
    }

    /** Oldest first. */
    public CompletableFuture<List<MeterMove>> moves(String meter) {
        return database.read(tx -> MeterMoves.ofMeter(tx, Meters.get(tx, meter).number()));
    }

    /** Newest first, from the one before an id. An empty id starts with the newest. */
    public CompletableFuture<Page<GivenCommand>> commands(String meter, String before, int limit) {
        return database.read(tx -> GivenCommand.ofMeter(tx, Meters.get(tx, meter), before, limit));
    }

    public CompletableFuture<GivenCommand> command(String meter, String id) {
        return database.read(tx -> GivenCommand.find(tx, meter, id).orElseThrow(() -> Refusal.notFound("command", id)));
    }

    /** The same, for every meter's free credit. */
    public CompletableFuture<Page<GivenCommand>> freeCredit(String before, int limit) {
        return database.read(tx -> GivenCommand.freeCredit(tx, before, limit));
    }

    private MeterView view(Transaction tx, Meter meter) {
        MeterReport report = MeterReport.of(tx, meter.number());
        OutboxHead books = OutboxHead.of(tx, meter.number());
        KeyState keys = KeyState.of(tx, meter.number());
        Tariff tariff = tariffs.at(tx, meter.account(), clock.now(tx)).tariff();
        Map.Entry<Long, Long> chargedAndBought = tx.one(
                "SELECT COALESCE(SUM(total), 0) AS total, COALESCE(SUM(energy_wh), 0) AS energy_wh FROM invoices"
                        + " WHERE change_id IN (" + Reports.INVOICES_OF_ACCOUNT
                        + ") AND kind IN ('sale', 'credit-note')",
                row -> Map.entry(row.number("total"), row.number("energy_wh")),
                meter.account().id(),
                meter.account().id());
        return new MeterView(
                meter,
                tariff.id(),
                report.presence().isConnected(realTime.instant()),
                report,
                books,
                keys,
                MeterTables.recorded(tx, meter.number()),
                new Money(chargedAndBought.getKey(), tariff.currency()),
                new Energy(chargedAndBought.getValue()),
                flags.needingAttention(tx, meter),
                MeterMoves.successor(tx, meter));
    }

    /** Newest first, since the meter came to its account, and without the load profile. */
    public CompletableFuture<Page<StoredEvent>> events(String meter, long before, int limit) {
        return database.read(tx -> Page.of(
                tx.list(
                        "SELECT * FROM meter_events WHERE meter = ? AND serial > ? AND serial < ? AND kind <> 'load-profile'"
                                + " ORDER BY serial DESC LIMIT ?",
                        StoredEvent::read,
                        meter,
                        lastEventOfOthers(tx, meter),
                        before,
                        limit + 1),
                limit,
                StoredEvent::serial));
    }

    public CompletableFuture<Optional<StoredEvent>> latestReadings(String meter) {
        return database.read(tx -> tx.first(
                "SELECT * FROM meter_events WHERE meter = ? AND serial > ? AND kind = 'readings' ORDER BY serial DESC LIMIT 1",
                StoredEvent::read,
                meter,
                lastEventOfOthers(tx, meter)));
    }

    private static long lastEventOfOthers(Transaction tx, String meter) {
        return MeterMoves.marksAtArrival(tx, Meters.get(tx, meter)).lastEvent();
    }

    public CompletableFuture<Profile> profile(String number, Instant from, Instant until) {
        return database.read(tx -> {
            Meter meter = Meters.get(tx, number);
            ZoneId zone = tariffs.zone(tx, meter.account());
            // A meter that was out of touch sends the last customer's intervals late.
            Instant start = MeterMoves.arrival(tx, meter)
                    .map(MeterMove::at)
                    .filter(from::isBefore)
                    .orElse(from);
            return new Profile(
                    zone,
                    Consumption.after(tx, number, lastEventOfOthers(tx, number)).intervals(start, until));
        });
    }
}
