package org.prepago.server.link.certificates;

import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.prepago.server.accounts.Meters;
import org.prepago.server.store.Json;
import org.prepago.server.store.Row;
import org.prepago.server.store.Transaction;

/**
 * How a meter signs in now, and how far its renewal has come. Times are the real clock's.
 *
 * @param held the id of the certificate that it was registered with, or last signed in with
 * @param awaited the id of the certificate that it is being told to ask for
 * @param askAt when it is next told to
 * @param asks how often it has been told
 */
public record SignIn(
        String meter, Means means, Optional<Long> held, Optional<Long> awaited, Optional<Instant> askAt, int asks) {

    /** What lets it in. A meter with a password may also use a certificate that it is given, which ends the password. */
    public enum Means {
        PASSWORD,
        CERTIFICATE,
        REVOKED;

        public String word() {
            return Json.word(this);
        }
    }

    static SignIn by(String meter, Means means) {
        return new SignIn(meter, means, Optional.empty(), Optional.empty(), Optional.empty(), 0);
    }

    static SignIn holding(String meter, CertificateEvent origin) {
        return new SignIn(
                meter, Means.CERTIFICATE, origin.certificate(), Optional.empty(), Optional.of(origin.renewal()), 0);
    }

    SignIn asking(Optional<Long> certificate, Optional<Instant> at, int times) {
        return new SignIn(meter, means, held, certificate, at, times);
    }

    public static Optional<SignIn> find(Transaction tx, String meter) {
        return tx.first("SELECT * FROM meter_sign_ins WHERE meter = ?", SignIn::read, meter);
    }

    /** @param certificate the id of one that the authority signed for this meter, or empty if it gave its password */
    public static boolean admits(Transaction tx, String meter, Optional<Long> certificate) {
        Optional<SignIn> found = find(tx, meter).filter(signIn -> signIn.means != Means.REVOKED);
        if (found.isEmpty()) return false;
        if (certificate.isEmpty()) return found.get().means == Means.PASSWORD;
        return found.get().held.equals(certificate)
                || !CertificateEvent.isRevoked(CertificateEvent.all(tx, meter), certificate.get());
    }

    static Optional<SignIn> lock(Transaction tx, String meter) {
        tx.lock("SELECT meter FROM meter_sign_ins WHERE meter = ?", meter);
        return find(tx, meter);
    }

    /** The meters that need an account at a broker. It reads none of those that have certificates. */
    public static List<String> withPasswords(Transaction tx, String after, int limit) {
        return numbers(tx, "means = 'password' AND meter > ? ORDER BY meter LIMIT ?", after, limit);
    }

    public static boolean anyHasCertificate(Transaction tx) {
        return !numbers(tx, "ask_at IS NOT NULL AND means = 'certificate' ORDER BY ask_at LIMIT 1")
                .isEmpty();
    }

    public static List<String> revoked(Transaction tx) {
        return numbers(tx, "means = 'revoked' ORDER BY meter");
    }

    /** Those that have got or lost a password, or have been revoked or let back in. */
    public static List<SignIn> changedSince(Transaction tx, Instant since) {
        return tx.list("SELECT * FROM meter_sign_ins WHERE changed_at >= ?", SignIn::read, since.getEpochSecond());
    }

    static List<String> due(Transaction tx, Instant now, int limit) {
        return numbers(tx, "ask_at <= ? ORDER BY ask_at LIMIT ?", now.getEpochSecond(), limit);
    }

    /** Those with passwords that are not void, and have not been told to take a certificate. */
    static List<String> yetToMove(Transaction tx, int limit) {
        return numbers(
                tx,
                "means = 'password' AND ask_at IS NULL AND NOT EXISTS (" + Meters.VOID_NUMBERS
                        + " AND meter = meter_sign_ins.meter) ORDER BY meter LIMIT ?",
                limit);
    }

    /** Puts it among those that {@link #changedSince} gives. */
    static void tellBrokers(Transaction tx, String meter, Instant now) {
        tx.update("UPDATE meter_sign_ins SET changed_at = ? WHERE meter = ?", now.getEpochSecond(), meter);
    }

    /** Stores a new meter's, or replaces an old one's. */
    void save(Transaction tx, Instant now) {
        tx.update(
                "INSERT INTO meter_sign_ins (meter, means, held, awaited, ask_at, asks, changed_at)"
                        + " VALUES (?, ?, ?, ?, ?, ?, ?) ON CONFLICT (meter) DO UPDATE SET means = excluded.means,"
                        + " held = excluded.held, awaited = excluded.awaited, ask_at = excluded.ask_at,"
                        + " asks = excluded.asks, changed_at = CASE WHEN meter_sign_ins.means = excluded.means"
                        + " THEN meter_sign_ins.changed_at ELSE ? END",
                meter,
                means.word(),
                held.orElse(null),
                awaited.orElse(null),
                askAt.map(Instant::getEpochSecond).orElse(null),
                (long) asks,
                // A broker need not hear of a new meter that has a certificate.
                means == Means.CERTIFICATE ? null : now.getEpochSecond(),
                now.getEpochSecond());
    }

    private static List<String> numbers(Transaction tx, String condition, @Nullable Object... values) {
        return tx.list("SELECT meter FROM meter_sign_ins WHERE " + condition, row -> row.text("meter"), values);
    }

    private static SignIn read(Row row) {
        return new SignIn(
                row.text("meter"),
                Means.valueOf(row.text("means").toUpperCase(Locale.ROOT)),
                row.optionalNumber("held"),
                row.optionalNumber("awaited"),
                row.optionalNumber("ask_at").map(Instant::ofEpochSecond),
                row.integer("asks"));
    }
}
