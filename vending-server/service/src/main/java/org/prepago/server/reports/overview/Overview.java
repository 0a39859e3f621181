package org.prepago.server.reports.overview;

import com.google.common.cache.CacheBuilder;
import com.google.common.cache.CacheLoader;
import com.google.common.cache.LoadingCache;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.time.YearMonth;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Currency;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.prepago.pricing.tariff.Tariff;
import org.prepago.server.accounts.AccountStatus;
import org.prepago.server.accounts.Accounts;
import org.prepago.server.accounts.Customer;
import org.prepago.server.accounts.Meter;
import org.prepago.server.accounts.MeterStatus;
import org.prepago.server.accounts.Meters;
import org.prepago.server.accounts.ServicePoint;
import org.prepago.server.accounts.TariffsInForce;
import org.prepago.server.audit.BillingClock;
import org.prepago.server.link.MeterReport;
import org.prepago.server.link.Standing;
import org.prepago.server.reports.MeterFlags;
import org.prepago.server.sales.Customers;
import org.prepago.server.store.Database;
import org.prepago.server.store.Page;
import org.prepago.server.store.Slice;
import org.prepago.server.store.Transaction;

/** Answers the questions of someone who watches the whole utility. */
public final class Overview {
    private static final int MONTHS_KEPT = 24;
    private static final CompletableFuture<Boolean> READY = CompletableFuture.completedFuture(true);

    private final Database database;
    private final BillingClock clock;
    private final SearchIndex index;
    private final MeterFlags flags;
    private final InstantSource realTime;
    private final TariffsInForce tariffs;
    private final Customers customers;
    private final CachedReading<MeterCounts> census;
    private final CachedReading<Map<SalesByQuarterHour.Slot, NetSales>> tally;
    private final CachedReading<List<Tariff>> inUse;
    private final LoadingCache<YearMonth, CachedReading<List<BookedMonth>>> months;
    private volatile boolean standingsKnown;

    /** A meter that a search found. */
    public record Listed(String number, Customer customer, ServicePoint servicePoint) {
        static Listed of(Transaction tx, String number) {
            Meter meter = Meters.get(tx, number);
            return new Listed(
                    number,
                    meter.status() == MeterStatus.IN_SERVICE ? Customer.of(tx, meter.account()) : Customer.UNKNOWN,
                    meter.status().isInstalled() ? ServicePoint.of(tx, meter.account()) : ServicePoint.UNKNOWN);
        }
    }

    public Overview(
            Database database,
            BillingClock clock,
            TariffsInForce tariffs,
            Customers customers,
            MeterFlags flags,
            InstantSource realTime) {
        this.customers = customers;
        this.tariffs = tariffs;
        this.database = database;
        this.clock = clock;
        this.flags = flags;
        this.realTime = realTime;
        index = new SearchIndex(database);
        SalesByQuarterHour sales = new SalesByQuarterHour();
        census = new CachedReading<>(
                () -> learnStandings().thenCompose(known -> database.read(tx -> new MeterCounts(conditions(tx)))),
                realTime);
        tally = new CachedReading<>(
                () -> database.read(tx -> sales.read(tx.allowingLongWork(), realTime.instant())), realTime);
        months = CacheBuilder.newBuilder()
                .maximumSize(MONTHS_KEPT)
                .build(CacheLoader.from(month -> new CachedReading<>(
                        () -> database.read(tx -> BookedMonth.read(tx.allowingLongWork(), month)), realTime)));
        inUse = new CachedReading<>(
                () -> database.read(tx -> Accounts.tariffsInUse(tx).stream()
                        .sorted()
                        .map(id -> tariffs.get(tx, id).tariff())
                        .toList()),
                realTime);
    }

    /** Indexes a few of the accounts that have changed, so that the next search has less to wait for. */
    public void indexChanges() {
        index.step();
    }

    public CompletableFuture<MeterCounts> census() {
        return census.get();
    }

    /** The tariffs that meters are on, by id. */
    public CompletableFuture<List<Tariff>> tariffsInUse() {
        return inUse.get();
    }

    /** The zone for times that belong to no one meter. */
    public CompletableFuture<ZoneId> zone() {
        return inUse.get()
                .thenApply(tariffs ->
                        tariffs.isEmpty() ? ZoneOffset.UTC : tariffs.get(0).zone());
    }

    /** Empty if the vendor has sold nothing, and no tariff is in its currency. */
    public CompletableFuture<Optional<ZoneId>> zoneOfVendor(String vendor) {
        return database.read(tx -> VendorZone.of(tx, tariffs, vendor));
    }

    /** By the billing clock. */
    public CompletableFuture<Instant> now() {
        return database.read(clock::now);
    }

    /** One for each currency in use. */
    public CompletableFuture<List<Trend>> trends(Trend.Span span) {
        return now().thenCompose(now -> inUse.get().thenCombine(tally.get(), (tariffs, takings) -> {
            Map<Currency, Trend> trends = new LinkedHashMap<>();
            tariffs.forEach(tariff -> trends.computeIfAbsent(
                    tariff.currency(), currency -> Trend.of(currency, tariff.zone(), span, now, takings)));
            return List.copyOf(trends.values());
        }));
    }

    /** One for each currency in which that month has anything booked. */
    public CompletableFuture<List<BookedMonth>> month(YearMonth month) {
        return months.getUnchecked(month).get();
    }

    /** The best matches first. Capitals, accents and punctuation make no difference. */
    public CompletableFuture<Slice<Listed>> search(
            String text, Optional<MeterCondition> standing, int skipped, int limit) {
        CompletableFuture<Slice<String>> found;
        if (text.isBlank()
                && standing.equals(Optional.of(MeterCondition.ALARM))
                && skipped + limit <= MeterCounts.FIRST_ALARMS) {
            found = census.get().thenApply(counts -> counts.alarms(skipped, limit));
        } else {
            found = (standing.isPresent() ? learnStandings() : READY)
                    .thenCompose(known -> text.isBlank() ? READY : index.catchUp())
                    .thenCompose(ready -> database.read(tx -> find(tx, text, standing, skipped, limit)));
        }
        return found.thenCompose(numbers -> database.read(tx -> numbers.map(number -> Listed.of(tx, number))));
    }

    private Slice<String> find(Transaction tx, String text, Optional<MeterCondition> standing, int skipped, int limit) {
        Optional<MetersInCondition> among =
                standing.map(wanted -> conditions(tx).of(wanted));
        if (!text.isBlank()) return new Search(tx, text).meters(among, skipped, limit);
        return among.map(some -> some.page(skipped, limit))
                .orElseGet(
                        () -> Query.of("SELECT meter FROM meter_states").meters(tx.allowingLongWork(), skipped, limit));
    }

    private MetersInCondition.Finder conditions(Transaction tx) {
        return new MetersInCondition.Finder(tx.allowingLongWork(), tariffs, flags, clock.now(tx), realTime.instant());
    }

    /** Only an upgrade leaves any unknown, so once they are all known, they stay so. */
    private CompletableFuture<Boolean> learnStandings() {
        if (standingsKnown) return READY;
        return database.read(Standing::someUnknown).thenCompose(unknown -> {
            standingsKnown = unknown.isEmpty();
            return standingsKnown
                    ? READY
                    : database.write(tx -> Standing.store(tx, unknown)).thenCompose(stored -> learnStandings());
        });
    }

    /** In the order of their ids. Each word of the text must be in the number of a meter that it has had, or in its details. */
    public CompletableFuture<Page<AccountView>> accounts(
            String text, Optional<AccountStatus> status, Map<AccountDetail, String> details, String after, int limit) {
        return index.catchUp()
                .thenCompose(ready -> database.read(tx -> Page.of(
                                new Search(tx, text).accounts(status, details, after, limit + 1), limit, id -> id)
                        .map(id -> view(tx, id))));
    }

    /** The first of those that match a text and that no meter serves, such as former customers'. */
    public CompletableFuture<List<AccountView>> accountsNotServed(String text, int limit) {
        return index.catchUp()
                .thenCompose(ready -> database.read(tx -> new Search(tx, text)
                        .accountsNotServed(limit).stream()
                                .map(id -> view(tx, id))
                                .toList()));
    }

    public CompletableFuture<List<AccountView>> accountsOfCustomer(String customer) {
        return database.read(tx -> Accounts.ofCustomer(tx, customer).stream()
                .map(account -> view(tx, account.id()))
                .toList());
    }

    public CompletableFuture<AccountView> account(String id) {
        return database.read(tx -> view(tx, id));
    }

    private AccountView view(Transaction tx, String id) {
        return new AccountView(customers.details(tx, Accounts.get(tx, id)), Meters.current(tx, id));
    }

    public CompletableFuture<MeterHistory> history(String number, Duration span) {
        return database.read(tx -> {
            Meter meter = Meters.get(tx, number);
            return MeterHistory.of(tx, meter, MeterReport.of(tx, meter.number()).state(), span);
        });
    }
}
