package org.prepago.server.installation;

import java.io.Closeable;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.prepago.server.audit.Sequencer;
import org.prepago.server.audit.keys.SecurityModule;
import org.prepago.server.audit.keys.SoftwareModule;
import org.prepago.server.store.Database;
import org.prepago.server.store.StoreException;
import org.prepago.server.store.Transaction;
import org.prepago.server.store.jdbc.Copies;
import org.prepago.server.store.jdbc.Databases;
import org.prepago.server.store.jdbc.Schema;
import org.prepago.server.verification.Verdict;
import org.prepago.server.verification.Verifier;

/** Moves a SQLite installation to PostgreSQL. Nothing is lost, so numbers, keys and the audit log simply carry on. */
public final class PostgresMigration {
    private PostgresMigration() {}

    /**
     * The server must be stopped. A database that is not sound stays where it is.
     *
     * @param target its folder holds the SQLite database, and its URL is where that goes
     * @throws StartException if nothing was moved
     */
    public static Verdict toPostgres(Installation target) {
        String url = target.databaseUrl()
                .orElseThrow(
                        () -> new StartException("give the PostgreSQL database to move to, with --db or PREPAGO_DB"));
        Installation installation =
                new Installation(target.folder(), Optional.empty(), target.realTime(), target.random());
        String source = installation.existingDatabase();
        try (Closeable lock = installation.folder().lock()) {
            if (!Databases.isPostgres(url)) throw new StartException("the target must be jdbc:postgresql://HOST/NAME");
            checkEmpty(url);
            try (Database sqlite = Databases.open(source, Schema.MIGRATE)) {
                Database.await(sqlite.read(NotForSaleMark::checkInUse));
                Verdict verdict = installation.verify(sqlite, installation.masterKey(), List.of());
                if (!(verdict instanceof Verdict.Sound)) return verdict;
                Instant now = installation.realTime().instant();
                // Parked before the other commits, so that there is never a moment when both could sell.
                fill(
                        url,
                        sqlite,
                        installation.unlock(sqlite),
                        () -> Database.await(sqlite.write(tx -> NotForSaleMark.MOVED.park(tx, now))));
                return verdict;
            }
        } catch (IOException | StoreException e) {
            throw new StartException("the move did not finish", e);
        }
    }

    static void checkEmpty(String url) {
        try (Database target = Databases.open(url, Schema.MIGRATE)) {
            Database.await(target.read(PostgresMigration::checkEmpty));
        }
    }

    private static boolean checkEmpty(Transaction tx) {
        if (SoftwareModule.isInstalled(tx))
            throw new StartException("that PostgreSQL database holds an installation already: give an empty one");
        return true;
    }

    /** Copies and verifies in one transaction, so the target is either whole or still empty. */
    static void fill(String url, Database sqlite, SecurityModule module, Runnable beforeCommit) {
        try (Database target = Databases.open(url, Schema.MIGRATE)) {
            Database.await(sqlite.scan(from -> Database.await(target.write(to -> {
                Sequencer.lock(to.allowingLongWork());
                checkEmpty(to);
                Copies.fill(to, from);
                // Without statistics, the planner takes every table for a small one.
                to.update("ANALYZE audit_entries, sales, sale_moves, outbox, outbox_heads, key_states");
                if (Verifier.verify(to, module, List.of()) instanceof Verdict.Broken broken) {
                    throw new StartException(
                            "the copy in PostgreSQL differs from its source, and was undone: " + broken.finding());
                }
                beforeCommit.run();
                return true;
            }))));
        }
    }
}
