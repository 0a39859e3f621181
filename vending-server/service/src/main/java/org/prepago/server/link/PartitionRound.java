package org.prepago.server.link;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Consumer;
import org.prepago.server.store.Database;
import org.prepago.server.store.Transaction;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * What a round of retention does to PostgreSQL's partitions. It finds those that have expired, has the events that must
 * stay moved out of them, and only then drops them. It also opens the next one when that is due.
 */
final class PartitionRound {
    private static final Logger LOG = LoggerFactory.getLogger(PartitionRound.class);
    // A meter's history is looked for in every partition, so their number is held, and their length follows the period.
    private static final int PARTITIONS_A_PERIOD = 30;
    private static final int MOST_KEPT_FOR_DATES = 10_000;
    private static final int METERS_A_WRITE = 20;

    private final Database database;
    private final EventPartitions partitions;
    private final long daysEach;
    // A closed partition never grows, so it is read for this only once.
    private final Map<Long, Optional<Long>> newest = new HashMap<>();
    private final List<Long> emptied = new ArrayList<>();
    private List<Long> expired = List.of();
    private OptionalLong toOpen = OptionalLong.empty();
    private long emptiedAt;

    PartitionRound(Database database, Duration kept) {
        this.database = database;
        this.partitions = new EventPartitions(database);
        this.daysEach = Math.max(1, kept.toDays() / PARTITIONS_A_PERIOD);
    }

    void begin(Transaction tx, long observedNow, Expiry expiry) {
        if (!emptied.isEmpty() || toOpen.isPresent())
            LOG.warn("Telemetry's partitions have yet to be changed, because a long transaction is using the database");
        List<Long> all = EventPartitions.periods(tx);
        long today = EventPartitions.periodOf(observedNow);
        int open = all.size() - 1;
        boolean due =
                all.isEmpty() || (today - all.get(open) >= daysEach && !EventPartitions.isEmpty(tx, all.get(open)));
        toOpen = due ? OptionalLong.of(today) : OptionalLong.empty();
        newest.keySet().retainAll(all);
        expired = all.stream()
                .limit(Math.max(0, open))
                .takeWhile(period -> hasExpired(tx, period, expiry))
                .toList();
    }

    private boolean hasExpired(Transaction tx, long period, Expiry expiry) {
        return period <= EventPartitions.periodOf(expiry.observedBefore())
                && newest.computeIfAbsent(period, first -> EventPartitions.newest(tx.allowingLongWork(), period))
                        .filter(second -> second >= expiry.observedBefore())
                        .isEmpty();
    }

    boolean hasExpired() {
        return !expired.isEmpty();
    }

    /** Saves whatever these meters still have in the expired partitions. */
    void keep(List<String> meters) {
        if (expired.isEmpty()) return;
        for (int from = 0; from < meters.size(); from += METERS_A_WRITE)
            partitions.moveToRest(meters.subList(from, Math.min(meters.size(), from + METERS_A_WRITE)), lastExpired());
    }

    /**
     * Ends the round with the meters whose events a wrong clock has dated. If there are many such events, the partitions
     * wait for those dates instead.
     */
    void end(Expiry expiry, Consumer<List<String>> sift) {
        List<String> dated = Database.await(database.read(tx -> EventPartitions.keptForTheirDates(
                tx.allowingLongWork(), lastExpired(), expiry, MOST_KEPT_FOR_DATES + 1)));
        if (dated.size() > MOST_KEPT_FOR_DATES) return;
        sift.accept(dated.stream().distinct().toList());
        emptiedAt = Database.await(database.read(EventPartitions::now));
        emptied.clear();
        emptied.addAll(expired);
    }

    /** What cannot be done while the table is in use is left for the next call. */
    void openAndDrop() {
        if (toOpen.isPresent() && partitions.open(toOpen.getAsLong())) toOpen = OptionalLong.empty();
        while (!emptied.isEmpty() && partitions.drop(emptied.get(0), emptiedAt)) emptied.remove(0);
    }

    private long lastExpired() {
        return expired.get(expired.size() - 1);
    }
}
