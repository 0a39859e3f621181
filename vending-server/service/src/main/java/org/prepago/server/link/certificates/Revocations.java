package org.prepago.server.link.certificates;

import com.google.common.base.Suppliers;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.prepago.server.link.Transport;
import org.prepago.server.store.Database;
import org.prepago.server.store.Transaction;

/** What has been revoked, kept in memory so that each packet can be held against it. */
public final class Revocations {
    private static final String REVOKING = " FROM certificate_events WHERE kind IN ('revoked', 'voided')";
    private static final String CERTIFICATES = "SELECT c.meter, c.certificate, MIN(r.at) AS since"
            + " FROM (SELECT meter, serial, at" + REVOKING + ") r"
            + " JOIN certificate_events c ON c.meter = r.meter AND c.serial < r.serial WHERE c.expires_at > ?"
            + " GROUP BY c.meter, c.certificate ORDER BY c.meter, c.certificate";
    // For a broker whose clock is behind.
    private static final Duration LISTED_AFTER_EXPIRY = Duration.ofDays(365);
    private static final int COUNT_BITS = 24;

    private final Database database;
    private final Authority authority;
    private final InstantSource realTime;
    /** Revoked by this server since the last refresh began. */
    private final Set<String> justRevoked = ConcurrentHashMap.newKeySet();

    private volatile Known known;

    /** A revocation adds to the first, and letting a meter back in takes from the second, so any change shows. */
    private record Counts(long revocations, long meters) {}

    private record Held(String meter, long certificate) {}

    private record Known(
            Counts counts,
            Set<String> meters,
            Set<Held> certificates,
            Map<String, Long> times,
            Supplier<String> list) {}

    public Revocations(Database database, Authority authority, InstantSource realTime) {
        this.database = database;
        this.authority = authority;
        this.realTime = realTime;
        known = new Known(
                new Counts(0, 0),
                Set.of(),
                Set.of(),
                Map.of(),
                Suppliers.memoize(() -> authority.revocationList(0, List.of())));
    }

    /** The revocation list in PEM form, from the database. */
    public static String list(Transaction tx, Authority authority, Instant realNow) {
        return read(tx, authority, realNow).list().get();
    }

    /** The same, as of the last refresh. */
    public String list() {
        return known.list().get();
    }

    /** Whether nothing may be taken from this meter, or sent to it. */
    public boolean bars(String meter) {
        return known.meters().contains(meter) || justRevoked.contains(meter);
    }

    /** The same transport, which carries nothing to a revoked meter. */
    public Transport guard(Transport transport) {
        return new Transport() {
            @Override
            public void send(String meter, byte[] packet) {
                if (!bars(meter)) transport.send(meter, packet);
            }

            @Override
            public void push(Transaction tx, String meter, byte[] packet) {
                if (!bars(meter)) transport.push(tx, meter, packet);
            }
        };
    }

    boolean lists(String meter, long certificate) {
        return known.certificates().contains(new Held(meter, certificate));
    }

    /** How often each meter has been revoked. */
    public Map<String, Long> times() {
        return known.times();
    }

    /** The meters that have been revoked since {@link #times} gave this, even if they have been let back in. */
    @SuppressWarnings("ReferenceEquality") // It is the same object until something changes, which saves the comparison.
    public List<String> since(Map<String, Long> before) {
        Map<String, Long> now = times();
        if (now == before) return List.of();
        return now.keySet().stream()
                .filter(meter -> !Objects.equals(now.get(meter), before.get(meter)))
                .toList();
    }

    void noteAfterCommit(Transaction tx, String meter) {
        tx.afterCommit(() -> justRevoked.add(meter));
    }

    /** Finds what other servers have done, too. */
    public synchronized void refresh() {
        List<String> covered = List.copyOf(justRevoked);
        Known last = known;
        known = Database.await(
                database.read(tx -> counts(tx).equals(last.counts()) ? last : read(tx, authority, realTime.instant())));
        covered.forEach(justRevoked::remove);
    }

    private static Counts counts(Transaction tx) {
        return new Counts(
                tx.number("SELECT COUNT(*) AS n" + REVOKING),
                tx.number("SELECT COUNT(*) AS n FROM meter_sign_ins WHERE means = 'revoked'"));
    }

    private static Known read(Transaction tx, Authority authority, Instant realNow) {
        Counts counts = counts(tx);
        Map<String, Long> times = new HashMap<>();
        tx.list("SELECT meter" + REVOKING, row -> row.text("meter"))
                .forEach(meter -> times.merge(meter, 1L, Long::sum));
        List<Authority.Listed> listed = tx.list(
                CERTIFICATES,
                row -> new Authority.Listed(row.text("meter"), row.number("certificate"), row.instant("since")),
                realNow.minus(LISTED_AFTER_EXPIRY).getEpochSecond());
        // The time leads, so that the first revocation after a restore outranks the list that brokers have.
        long number = (tx.number("SELECT COALESCE(MAX(at), 0) AS n" + REVOKING) << COUNT_BITS) + counts.revocations();
        return new Known(
                counts,
                Set.copyOf(SignIn.revoked(tx)),
                listed.stream()
                        .map(each -> new Held(each.meter(), each.certificate()))
                        .collect(Collectors.toSet()),
                times,
                Suppliers.memoize(() -> authority.revocationList(number, listed)));
    }
}
