package org.prepago.server.link;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.prepago.server.store.Transaction;

/** The meters that one broker must let in. */
public final class BrokerShare {
    /** The share of an installation's only broker. */
    public static final BrokerShare ALL = new BrokerShare(broker -> true);

    private static final int METERS_A_QUERY = 200;
    private static final String BROKERS = "SELECT meter, broker FROM meter_brokers WHERE meter IN ("
            + String.join(", ", Collections.nCopies(METERS_A_QUERY, "?")) + ")";

    private final Predicate<Optional<String>> wanted;

    private BrokerShare(Predicate<Optional<String>> wanted) {
        this.wanted = wanted;
    }

    /**
     * @param brokers their {@link MeterBrokers#nameOf names}
     * @param unplaced whether it also has the meters whose broker is not known
     */
    public static BrokerShare of(Set<String> brokers, boolean unplaced) {
        return new BrokerShare(broker -> broker.map(brokers::contains).orElse(unplaced));
    }

    /** Those of these meters that are in it, in their order. */
    public List<String> keep(Transaction tx, List<String> meters) {
        if (this == ALL) return meters;
        Map<String, String> brokers = new HashMap<>();
        for (int from = 0; from < meters.size(); from += METERS_A_QUERY) {
            // The last meter fills the last query, so that there is one statement to prepare.
            Object[] some = IntStream.range(from, from + METERS_A_QUERY)
                    .mapToObj(i -> meters.get(Math.min(i, meters.size() - 1)))
                    .toArray();
            tx.list(BROKERS, row -> Map.entry(row.text("meter"), row.text("broker")), some)
                    .forEach(found -> brokers.put(found.getKey(), found.getValue()));
        }
        return meters.stream()
                .filter(meter -> wanted.test(Optional.ofNullable(brokers.get(meter))))
                .toList();
    }
}
