package org.prepago.server.link;

import static java.util.stream.Collectors.toMap;

import java.net.URI;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.prepago.server.store.Transaction;

/**
 * Each meter's outside broker: the one that its profile named, until it connects through another. A meter has none if
 * it was registered at the embedded broker or by an earlier release, and has not connected to an outside one since.
 */
public final class MeterBrokers {
    private MeterBrokers() {}

    /** A broker's name is the host and port that meters reach it by, which is the same for every server. */
    public static String nameOf(URI forMeters) {
        int usual = forMeters.getScheme().equals("mqtts") ? 8883 : 1883;
        return forMeters.getHost().toLowerCase(Locale.ROOT) + ":"
                + (forMeters.getPort() < 0 ? usual : forMeters.getPort());
    }

    public static Optional<String> of(Transaction tx, String meter) {
        return tx.first("SELECT broker FROM meter_brokers WHERE meter = ?", row -> row.text("broker"), meter);
    }

    public static void record(Transaction tx, String meter, String broker) {
        tx.update(
                "INSERT INTO meter_brokers (meter, broker) VALUES (?, ?) ON CONFLICT (meter)"
                        + " DO UPDATE SET broker = excluded.broker WHERE meter_brokers.broker <> excluded.broker",
                meter,
                broker);
    }

    /** How many meters each broker has. It reads the whole table. */
    public static Map<String, Long> counts(Transaction tx) {
        return tx
                .list(
                        "SELECT broker, COUNT(*) AS n FROM meter_brokers GROUP BY broker",
                        row -> Map.entry(row.text("broker"), row.number("n")))
                .stream()
                .collect(toMap(Map.Entry::getKey, Map.Entry::getValue));
    }
}
