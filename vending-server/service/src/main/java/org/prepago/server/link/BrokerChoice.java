package org.prepago.server.link;

import java.net.URI;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.prepago.server.store.Database;
import org.prepago.server.store.Transaction;

/**
 * Gives each new meter to the broker that has the fewest, so that one which is added later fills first. Between
 * recounts a server knows only of its own choices, which can make the shares a little uneven, and nothing worse.
 */
public final class BrokerChoice {
    private static final int NEARLY_LEVEL = 25;

    private final List<URI> open;
    private final boolean outside;
    private final Map<String, Long> counts = new HashMap<>();
    private int turn;

    private BrokerChoice(List<URI> open, boolean outside) {
        this.open = open;
        this.outside = outside;
    }

    /** The embedded broker, whose meters need no record. */
    public static BrokerChoice only(URI embedded) {
        return new BrokerChoice(List.of(embedded), false);
    }

    /** @param open the addresses, for meters, of the outside brokers that take new ones */
    public static BrokerChoice among(List<URI> open) {
        return new BrokerChoice(
                open.stream().sorted(Comparator.comparing(MeterBrokers::nameOf)).toList(), true);
    }

    /** Chooses and records a new meter's broker, and gives the address for its profile. */
    public URI assign(Transaction tx, String meter) {
        if (!outside) return open.get(0);
        URI chosen = choose();
        String name = MeterBrokers.nameOf(chosen);
        MeterBrokers.record(tx, meter, name);
        tx.afterCommit(() -> count(name));
        return chosen;
    }

    // Those that are nearly level take turns, since the meters of one commit are counted only after it.
    private synchronized URI choose() {
        long fewest = open.stream().mapToLong(this::meters).min().orElseThrow();
        List<URI> emptiest = open.stream()
                .filter(url -> meters(url) <= fewest + NEARLY_LEVEL)
                .toList();
        return emptiest.get(Math.floorMod(turn++, emptiest.size()));
    }

    private synchronized void count(String broker) {
        counts.merge(broker, 1L, Long::sum);
    }

    private long meters(URI url) {
        return meters(MeterBrokers.nameOf(url));
    }

    public void recount(Database database) {
        Map<String, Long> stored = Database.await(database.scan(MeterBrokers::counts));
        synchronized (this) {
            counts.clear();
            counts.putAll(stored);
        }
    }

    /** How many meters a broker has, by its name. */
    public synchronized long meters(String broker) {
        return counts.getOrDefault(broker, 0L);
    }
}
