package org.prepago.server.access;

import java.time.Duration;
import java.time.Instant;
import java.util.Locale;
import java.util.Optional;
import java.util.random.RandomGenerator;
import org.prepago.server.audit.AuditedTable;
import org.prepago.server.audit.Change;
import org.prepago.server.audit.keys.Sha256;
import org.prepago.server.store.Transaction;

/** A sign-in link or a session. Only the hash of its secret is stored, so any server can honour it. */
record SignInSecret(String login, SignInSecret.Kind kind, Instant began, Instant expires) {
    // One that begins later than this was issued under a clock that ran ahead, and must not last until that time.
    private static final Duration CLOCKS_DIFFER = Duration.ofMinutes(15);

    /** How it came about. */
    enum Kind {
        LINK,
        LINK_SESSION,
        PASSWORD_SESSION;

        String word() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
    }

    static Optional<SignInSecret> find(Transaction tx, String secret, Instant now) {
        return tx.first(
                "SELECT * FROM passes WHERE hash = ? AND expires > ? AND began <= ?",
                row -> new SignInSecret(
                        row.text("login"),
                        Kind.valueOf(row.text("kind")),
                        row.instant("began"),
                        row.instant("expires")),
                Sha256.of(secret),
                now.getEpochSecond(),
                now.plus(CLOCKS_DIFFER).getEpochSecond());
    }

    /** Gives its secret. */
    String store(Change change, RandomGenerator random) {
        String secret = Secrets.generate(random);
        change.add(AuditedTable.SIGN_INS.row().set("login", login).set("kind", kind.word()));
        change.tx()
                .update(
                        "DELETE FROM passes WHERE expires <= ? OR began > ?",
                        began.getEpochSecond(),
                        began.plus(CLOCKS_DIFFER).getEpochSecond());
        change.tx()
                .update(
                        "INSERT INTO passes (hash, login, kind, began, expires) VALUES (?, ?, ?, ?, ?)",
                        Sha256.of(secret),
                        login,
                        kind.name(),
                        began.getEpochSecond(),
                        expires.getEpochSecond());
        return secret;
    }

    static int extend(Transaction tx, String secret, Instant expires) {
        return tx.update("UPDATE passes SET expires = ? WHERE hash = ?", expires.getEpochSecond(), Sha256.of(secret));
    }

    static int end(Transaction tx, String secret) {
        return tx.update("DELETE FROM passes WHERE hash = ?", (Object) Sha256.of(secret));
    }

    static void endLinks(Transaction tx, String login) {
        tx.update("DELETE FROM passes WHERE login = ? AND kind = ?", login, Kind.LINK.name());
    }

    static void endAll(Transaction tx, String login) {
        tx.update("DELETE FROM passes WHERE login = ?", login);
    }
}
