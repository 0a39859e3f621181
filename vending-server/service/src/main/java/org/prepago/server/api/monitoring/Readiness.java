package org.prepago.server.api.monitoring;

import java.util.List;
import java.util.SortedMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.prepago.pricing.wording.Message;
import org.prepago.server.accounts.TariffEnd;
import org.prepago.server.accounts.TariffManagement;
import org.prepago.server.store.Code;
import org.prepago.server.store.Refusal;
import org.prepago.server.tax.TaxAdministration;

/** Whether a server can sell. It can without its broker: the tokens are on the receipt, and wait in the outbox. */
public final class Readiness {
    private static final int PATIENCE_SECONDS = 5;

    private final WatchedDatabase database;
    private final TariffManagement tariffs;
    final TaxAdministration tax;
    final Supplier<SortedMap<String, Boolean>> brokers;
    final Supplier<List<String>> failingJobs;
    private CompletableFuture<List<TariffEnd>> reading = CompletableFuture.completedFuture(List.of());
    private CompletableFuture<List<String>> readingTax = CompletableFuture.completedFuture(List.of());

    /**
     * A server that can sell.
     *
     * @param brokerConnected whether a message has just gone through every broker and back
     * @param warnings what an operator should look into
     */
    public record Ready(boolean brokerConnected, List<String> warnings) {}

    public Readiness(
            WatchedDatabase database,
            TariffManagement tariffs,
            TaxAdministration tax,
            Supplier<SortedMap<String, Boolean>> brokers,
            Supplier<List<String>> failingJobs) {
        this.database = database;
        this.tariffs = tariffs;
        this.tax = tax;
        this.brokers = brokers;
        this.failingJobs = failingJobs;
    }

    /** Fails with a refusal unless the database takes a write and a read in good time. */
    public CompletableFuture<Ready> check() {
        CompletableFuture<Stream<String>> stored = tariffEnds()
                .thenCombine(
                        taxWarnings(),
                        (ends, ofTax) -> Stream.concat(
                                ends.stream()
                                        .filter(TariffEnd::isNear)
                                        .map(end -> end.warning().toString()),
                                ofTax.stream()));
        return inTime(database.probe(), Message.of("written"))
                .thenCombine(inTime(stored, Message.of("read")), (written, found) -> {
                    Stream<String> warnings = Stream.concat(
                            found, failingJobs.get().stream().map(job -> "a background job is failing: " + job));
                    SortedMap<String, Boolean> connected = brokers.get();
                    return new Ready(
                            !connected.containsValue(false),
                            Stream.concat(warnings, whichAreAway(connected)).toList());
                });
    }

    private static Stream<String> whichAreAway(SortedMap<String, Boolean> connected) {
        return connected.keySet().stream()
                .filter(name -> connected.size() > 1 && !connected.getOrDefault(name, false))
                .map(name -> "the broker at " + name + " is away");
    }

    /** Those who ask together share one read, since asking needs no key. */
    synchronized CompletableFuture<List<TariffEnd>> tariffEnds() {
        if (reading.isDone()) reading = tariffs.ends();
        return reading;
    }

    private synchronized CompletableFuture<List<String>> taxWarnings() {
        if (readingTax.isDone())
            readingTax = tax.warnings()
                    .thenApply(all -> all.stream().map(Message::toString).toList());
        return readingTax;
    }

    private static <T> CompletableFuture<T> inTime(CompletableFuture<T> work, Message verb) {
        return work.copy().orTimeout(PATIENCE_SECONDS, TimeUnit.SECONDS).exceptionally(failure -> {
            throw new Refusal(Code.UNAVAILABLE, "the database cannot be {0}", verb);
        });
    }
}
