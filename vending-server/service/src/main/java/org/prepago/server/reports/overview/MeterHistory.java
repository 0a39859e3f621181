package org.prepago.server.reports.overview;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import org.prepago.pricing.money.Energy;
import org.prepago.server.accounts.Meter;
import org.prepago.server.accounts.MeterMove;
import org.prepago.server.accounts.MeterMoves;
import org.prepago.server.link.Millijoules;
import org.prepago.server.link.ReportedState;
import org.prepago.server.link.StoredEvent;
import org.prepago.server.store.Transaction;

/**
 * A meter's credit and load up to its last report, by its own clock. It reports only its present credit, so earlier
 * credit is worked back from that, through the energy that it used or netted and the tokens that it took.
 *
 * @param credit at the end of each interval of the load profile, since the credit was last cleared
 * @param watts the mean in the interval that starts then
 */
public record MeterHistory(NavigableMap<Instant, Energy> credit, NavigableMap<Instant, Long> watts) {
    private static final int MOST_EVENTS = 3000;

    static MeterHistory of(Transaction tx, Meter meter, Optional<ReportedState> state, Duration span) {
        Optional<MeterMove> arrival = MeterMoves.arrival(tx, meter);
        MeterHistory history = new MeterHistory(new TreeMap<>(), new TreeMap<>());
        state.filter(known -> StoredEvent.isPlausible(known.time()))
                .ifPresent(known -> history.fill(
                        known,
                        tx.list(
                                "SELECT * FROM meter_events WHERE meter = ? AND serial > ? AND kind IN ('load-profile', 'token', 'answer')"
                                        + " ORDER BY serial DESC LIMIT ?",
                                StoredEvent::read,
                                meter.number(),
                                arrival.map(move -> move.marks().lastEvent()).orElse(0L),
                                MOST_EVENTS),
                        Math.max(
                                known.time() - span.toSeconds(),
                                arrival.map(move -> move.at().getEpochSecond()).orElse(0L))));
        return history;
    }

    private void fill(ReportedState state, List<StoredEvent> events, long from) {
        NavigableMap<Long, Long> register = new TreeMap<>();
        NavigableMap<Long, Long> added = new TreeMap<>();
        NavigableMap<Long, Long> exported = new TreeMap<>();
        long knownFrom = from;
        for (StoredEvent event : events) {
            event.load().ifPresent(block -> read(block, from, state.time(), register, exported));
            StoredEvent.Token token = event.token().orElse(null);
            if (token == null || !token.result().equals("accepted") || event.time() > state.time()) continue;
            added.merge(event.time(), token.credit(), Long::sum);
            // The event doesn't say how much such a token took away.
            if (List.of("clear-credit", "set").contains(token.kind())) knownFrom = Math.max(knownFrom, event.time());
        }
        long balance = state.remaining() - state.owed();
        long netted = 0;
        credit.put(Instant.ofEpochSecond(state.time()), Millijoules.toEnergy(balance));
        for (Map.Entry<Long, Long> point : register.subMap(knownFrom, false, state.time(), false)
                .descendingMap()
                .entrySet()) {
            while (!added.isEmpty() && added.lastKey() >= point.getKey())
                balance -= added.pollLastEntry().getValue();
            while (!exported.isEmpty() && exported.lastKey() >= point.getKey())
                netted += exported.pollLastEntry().getValue();
            credit.put(
                    Instant.ofEpochSecond(point.getKey()),
                    Millijoules.toEnergy(
                            balance + state.consumed() - point.getValue() - Math.min(netted, state.netted())));
        }
    }

    private void read(
            StoredEvent.LoadBlock block, long from, long until, Map<Long, Long> register, Map<Long, Long> exported) {
        int seconds = block.intervalSeconds();
        long start = block.start();
        long consumed = block.consumedBefore();
        for (int i = 0; i < block.consumed().size(); i++) {
            long used = block.consumed().get(i);
            if (seconds > 0 && start >= from && start < until) {
                watts.putIfAbsent(Instant.ofEpochSecond(start), used / seconds / 1000);
                register.putIfAbsent(start + seconds, consumed + used);
                exported.putIfAbsent(start, block.exportedIn(i));
            }
            consumed += used;
            start += seconds;
        }
    }
}
