package org.prepago.server.api.monitoring;

import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MultiGauge;
import io.micrometer.core.instrument.Tags;
import io.micrometer.core.instrument.Timer;
import io.micrometer.core.instrument.binder.jvm.JvmMemoryMetrics;
import io.micrometer.core.instrument.binder.jvm.JvmThreadMetrics;
import io.micrometer.core.instrument.binder.system.FileDescriptorMetrics;
import io.micrometer.core.instrument.binder.system.ProcessorMetrics;
import io.micrometer.core.instrument.binder.system.UptimeMetrics;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import java.util.function.ToLongFunction;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.prepago.server.accounts.TariffEnd;
import org.prepago.server.reports.Backlog;
import org.prepago.server.store.Transaction;

/** One server's metrics, in Prometheus's text format. They hold counts and times, and no money or name. */
public final class Metrics {
    private static final int PATIENCE_SECONDS = 2;
    // Counting reads every meter's row, so a million online meters are counted once in 100 seconds.
    private static final int ONLINE_COUNTED_A_SECOND = 10_000;
    private static final Duration[] BUCKETS = LongStream.of(2, 5, 10, 25, 50, 100, 250, 1000, 5000)
            .mapToObj(Duration::ofMillis)
            .toArray(Duration[]::new);

    private final PrometheusMeterRegistry registry = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
    private final Map<Answered, Timer> timers = new ConcurrentHashMap<>();
    private final Map<Backlog, AtomicLong> backlogs = new EnumMap<>(Backlog.class);
    private final WatchedDatabase database;
    private final Map<String, LongAdder> changes;
    private final Readiness readiness;
    private final InstantSource realTime;
    private final AtomicLong tariffsEnding = new AtomicLong();
    private final MultiGauge daysLeft = MultiGauge.builder("prepago_tariff_days_left")
            .description("Days until the prices of a tariff in use run out")
            .register(registry);
    private final TaxGauges taxGauges = new TaxGauges(registry);
    private volatile Instant onlineCountedAt = Instant.EPOCH;
    private CompletableFuture<Boolean> counting = CompletableFuture.completedFuture(true);

    private record Answered(String method, String route, int status) {}

    /** @param changes how many of each kind this server has committed */
    public Metrics(
            WatchedDatabase database,
            Map<String, LongAdder> changes,
            LongSupplier salesWaiting,
            Readiness readiness,
            LongSupplier packetsDropped,
            ToLongFunction<String> metersOfBroker,
            InstantSource realTime) {
        this.database = database;
        this.changes = changes;
        this.readiness = readiness;
        this.realTime = realTime;
        gauge(
                "broker_connected",
                "1 while the server's test message goes through every broker and back",
                () -> readiness.brokers.get().containsValue(false) ? 0 : 1);
        showShares(metersOfBroker);
        FunctionCounter.builder("prepago_meter_packets_dropped", this, metrics -> packetsDropped.getAsLong())
                .description("Meters' packets that were beyond a limit")
                .register(registry);
        gauge(
                "jobs_failing",
                "Background jobs whose last run failed",
                () -> readiness.failingJobs.get().size());
        gauge("tariffs_ending", "Tariffs in use whose prices end within 30 days, or have ended", tariffsEnding::get);
        gauge(
                "database_writes_waiting",
                "Writes that are queued or under way",
                () -> database.writesWaiting.sum() + salesWaiting.getAsLong());
        gauge("database_reads_waiting", "Reads that are queued or under way", database.readsWaiting::sum);
        gauge(
                "database_writable",
                "0 from a failed write until one succeeds",
                () -> database.lastWriteFailed() ? 0 : 1);
        counter("database_faults", "Reads and writes that the database could not do", database.faults);
        counter(
                "sales",
                "Sales that this server has committed",
                changes.computeIfAbsent("sale", kind -> new LongAdder()));
        for (Backlog backlog : Backlog.values()) {
            AtomicLong count = new AtomicLong();
            backlogs.put(backlog, count);
            gauge(backlog.name().toLowerCase(Locale.ROOT), backlog.help(), count::get);
        }
        Stream.of(
                        new JvmMemoryMetrics(),
                        new JvmThreadMetrics(),
                        new ProcessorMetrics(),
                        new UptimeMetrics(),
                        new FileDescriptorMetrics())
                .forEach(binder -> binder.bindTo(registry));
    }

    private void showShares(ToLongFunction<String> metersOfBroker) {
        Set<String> names = readiness.brokers.get().keySet();
        if (names.size() == 1) return;
        for (String name : names) {
            Gauge.builder(
                            "prepago_share_connected",
                            () -> readiness.brokers.get().getOrDefault(name, false) ? 1 : 0)
                    .description("1 while the server's test message goes through this broker and back")
                    .tag("broker", name)
                    .register(registry);
            Gauge.builder("prepago_share_meters", () -> metersOfBroker.applyAsLong(name))
                    .description("Meters on record for this broker")
                    .tag("broker", name)
                    .register(registry);
        }
    }

    private void gauge(String name, String help, Supplier<Number> value) {
        Gauge.builder("prepago_" + name, value).description(help).register(registry);
    }

    private void counter(String name, String help, LongAdder count, String... tags) {
        FunctionCounter.builder("prepago_" + name, count, LongAdder::sum)
                .description(help)
                .tags(tags)
                .register(registry);
    }

    /** @param route its pattern, never the path itself, which would make a series for each meter */
    public void answered(String method, String route, int status, long nanoseconds) {
        timers.computeIfAbsent(
                        new Answered(method, route, status),
                        first -> Timer.builder("prepago_http_requests")
                                .description("The time from a request's headers to its reply")
                                .tags("method", method, "route", route, "status", Integer.toString(status))
                                .serviceLevelObjectives(BUCKETS)
                                .register(registry))
                .record(nanoseconds, TimeUnit.NANOSECONDS);
    }

    /** While the database is slow or away, its counts stay as they last were. */
    public CompletableFuture<Supplier<String>> scrape() {
        changes.forEach((kind, count) -> {
            if (registry.find("prepago_changes").tag("kind", kind).meter() == null) {
                counter("changes", "Audited changes that this server has committed", count, "kind", kind);
            }
        });
        return count().copy()
                .completeOnTimeout(false, PATIENCE_SECONDS, TimeUnit.SECONDS)
                .handle((counted, failure) -> registry::scrape);
    }

    private synchronized CompletableFuture<Boolean> count() {
        if (counting.isDone()) {
            counting = database.read(tx -> {
                        backlogs.forEach((backlog, count) -> recount(tx, backlog, count));
                        return true;
                    })
                    .thenCombine(readiness.tariffEnds(), (counted, ends) -> show(ends))
                    .thenCombine(readiness.tax.status(), (shown, status) -> taxGauges.show(status, realTime.instant()));
        }
        return counting;
    }

    private void recount(Transaction tx, Backlog backlog, AtomicLong count) {
        Instant now = realTime.instant();
        if (backlog == Backlog.METERS_ONLINE) {
            if (Duration.between(onlineCountedAt, now).abs().toSeconds() < count.get() / ONLINE_COUNTED_A_SECOND)
                return;
            onlineCountedAt = now;
        }
        count.set(backlog.count(tx, now));
    }

    private boolean show(List<TariffEnd> ends) {
        tariffsEnding.set(ends.stream().filter(TariffEnd::isNear).count());
        List<MultiGauge.Row<?>> rows = new ArrayList<>();
        ends.forEach(end -> rows.add(MultiGauge.Row.of(Tags.of("tariff", end.tariff()), end.daysLeft())));
        daysLeft.register(rows, true);
        return true;
    }
}
