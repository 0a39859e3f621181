package org.prepago.server.link.certificates;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.prepago.server.audit.AuditedTable;
import org.prepago.server.audit.Change;
import org.prepago.server.store.Json;
import org.prepago.server.store.Row;
import org.prepago.server.store.Transaction;

/**
 * One step in the history of how a meter signs in. Its times are the real clock's, as TLS's are, also in a sandbox.
 *
 * @param certificate the id of the one that it concerns
 * @param expiry set by the step that brought a certificate
 */
public record CertificateEvent(
        Kind kind,
        Instant at,
        Optional<Long> certificate,
        Optional<Instant> expiry,
        Optional<byte[]> publicKey,
        Optional<String> reason) {
    static final Duration LIFETIME = Duration.ofDays(3 * 365);

    private static final Duration LATEST_RENEWAL = Duration.ofDays(365);
    private static final Duration SPREAD = Duration.ofDays(180);

    /** What happened. */
    public enum Kind {
        /** It was given a certificate with its profile. */
        REGISTERED,
        /** It was registered anew, with a password. */
        PASSWORD,
        ORDERED,
        CANCELLED,
        /** It was given a certificate over the link. */
        RENEWED,
        /** An operator was given a certificate to take to it. */
        ISSUED,
        /** It signed in with a certificate that a restored database does not know. */
        FOUND,
        /** It signed in with another certificate than before. */
        USED,
        /** Ends its password, and every certificate that it has had. */
        REVOKED,
        /** The same, because its registration was voided. */
        VOIDED,
        /** It may sign in again, with the certificate that is issued next. */
        REINSTATED;

        public String word() {
            return Json.word(this);
        }

        boolean revokes() {
            return this == REVOKED || this == VOIDED;
        }
    }

    static CertificateEvent of(Kind kind, Instant at, Optional<Long> certificate, Optional<String> reason) {
        return new CertificateEvent(kind, at, certificate, Optional.empty(), Optional.empty(), reason);
    }

    static CertificateEvent bringing(Kind kind, Instant at, long certificate, Optional<byte[]> publicKey) {
        Instant expiry = Instant.ofEpochSecond(at.plus(LIFETIME).getEpochSecond());
        return new CertificateEvent(
                kind, at, Optional.of(certificate), Optional.of(expiry), publicKey, Optional.empty());
    }

    /** Oldest first. */
    static List<CertificateEvent> all(Transaction tx, String meter) {
        return tx.list(
                "SELECT * FROM certificate_events WHERE meter = ? ORDER BY serial", CertificateEvent::read, meter);
    }

    /** The step that brought a certificate. */
    static Optional<CertificateEvent> origin(List<CertificateEvent> history, long certificate) {
        return history.stream()
                .filter(event -> event.expiry.isPresent() && event.certificate.equals(Optional.of(certificate)))
                .findFirst();
    }

    static boolean isRevoked(List<CertificateEvent> history, long certificate) {
        return history.stream()
                .dropWhile(event -> !event.certificate.equals(Optional.of(certificate)))
                .anyMatch(event -> event.kind.revokes());
    }

    /** When its certificate is due. The id is random, and so spreads the renewals of meters that were imported together. */
    Instant renewal() {
        return expiry.orElseThrow()
                .minus(LATEST_RENEWAL)
                .minusSeconds(Math.floorMod(certificate.orElseThrow(), SPREAD.toSeconds()));
    }

    /** The serial number of its certificate, as OpenSSL prints it. */
    public Optional<String> serialNumber(String meter) {
        return certificate
                .map(id -> Authority.serial(meter, id).toString(16).toUpperCase(Locale.ROOT))
                .map(digits -> "0".repeat(digits.length() % 2) + digits);
    }

    /** The caller holds the lock of the meter's sign-in. */
    CertificateEvent store(Change change, String meter) {
        change.add(AuditedTable.CERTIFICATE_EVENTS
                .row()
                .set("meter", meter)
                .set("serial", change.nextSerial(AuditedTable.CERTIFICATE_EVENTS, "meter", meter))
                .set("kind", kind.word())
                .set("at", at)
                .set("certificate", certificate)
                .set("expires_at", expiry.map(Instant::getEpochSecond))
                .set("public_key", publicKey)
                .set("reason", reason));
        return this;
    }

    private static CertificateEvent read(Row row) {
        return new CertificateEvent(
                Kind.valueOf(row.text("kind").toUpperCase(Locale.ROOT)),
                row.instant("at"),
                row.optionalNumber("certificate"),
                row.optionalNumber("expires_at").map(Instant::ofEpochSecond),
                row.optionalBytes("public_key"),
                row.optionalText("reason"));
    }
}
