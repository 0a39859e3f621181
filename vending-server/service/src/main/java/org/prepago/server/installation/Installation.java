package org.prepago.server.installation;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.InstantSource;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import org.prepago.pricing.wording.Message;
import org.prepago.server.access.ApiKeys;
import org.prepago.server.access.Role;
import org.prepago.server.access.Users;
import org.prepago.server.audit.AuditLog;
import org.prepago.server.audit.AuditedTable;
import org.prepago.server.audit.Change;
import org.prepago.server.audit.Checkpoint;
import org.prepago.server.audit.keys.SecurityModule;
import org.prepago.server.audit.keys.SoftwareModule;
import org.prepago.server.store.Database;
import org.prepago.server.store.StoreException;
import org.prepago.server.store.Transaction;
import org.prepago.server.store.jdbc.Databases;
import org.prepago.server.store.jdbc.EarlierReleaseException;
import org.prepago.server.store.jdbc.Schema;
import org.prepago.server.verification.Verdict;
import org.prepago.server.verification.Verification;
import org.prepago.server.verification.VerifiedCheckpoint;
import org.prepago.server.verification.Verifier;

/**
 * A data folder's master key, paired with its database.
 *
 * @param folder holds the keys
 * @param databaseUrl a database in place of SQLite in that folder
 * @param realTime dates the changes that are made here
 * @param random must be cryptographically strong, outside tests
 */
public record Installation(
        DataFolder folder, Optional<String> databaseUrl, InstantSource realTime, RandomGenerator random) {
    public static Installation at(
            Path data, Optional<String> databaseUrl, InstantSource realTime, RandomGenerator random) {
        return new Installation(new DataFolder(data), databaseUrl, realTime, random);
    }

    /** Makes or upgrades the database. The caller holds the folder's lock. */
    public Database openForService() {
        if (databaseUrl.isEmpty() && !Files.exists(folder.databaseFile())) {
            checkMayBeNew();
            folder.makeDatabaseFile();
        }
        Database database = open(url(), Schema.MIGRATE);
        try {
            Database.await(database.read(NotForSaleMark::checkInUse));
            return database;
        } catch (RuntimeException e) {
            database.close();
            throw e;
        }
    }

    /** Does what a first start would, for work that must come before one. A folder that has its master key is left alone. */
    public void createIfNew() {
        if (folder.masterKey().isPresent()) return;
        try (Closeable lock = folder.lock();
                Database database = openForService()) {
            unlock(database);
        } catch (IOException | StoreException e) {
            throw new StartException("cannot make an installation in " + folder.path(), e);
        }
    }

    /** Gives the installation's security module, after making the installation if the database is new. */
    public SecurityModule unlock(Database database) {
        if (!Database.await(database.read(SoftwareModule::isInstalled))) {
            checkMayBeNew();
            // The key takes its real name only after the commit, so that name always means that a database exists.
            byte[] masterKey = folder.nextMasterKey().orElseGet(() -> folder.newNextMasterKey(random));
            String adminKey = folder.adminKeyToInstall(random);
            Database.await(database.write(tx -> FirstStart.install(tx, masterKey, adminKey, realTime, random)));
        }
        return folder.masterKey()
                .flatMap(key -> unlock(database, key))
                .or(() -> promoteNextKey(database))
                .orElseThrow(() -> folder.masterKey().isPresent() ? wrongKey() : missingKey());
    }

    // A new installation would take the same admin key, and number its invoices from 1 again.
    private void checkMayBeNew() {
        if (RestoreNotes.anyIn(folder.path())) {
            throw new StartException(
                    folder.path() + " was restored, and this database is empty: give the right one with --db,"
                            + " or restore again if that did not finish");
        }
        if (databaseUrl.filter(Databases::isPostgres).isPresent() && Files.exists(folder.databaseFile())) {
            throw new StartException("that PostgreSQL database is empty, and " + folder.databaseFile()
                    + " is not: move it there with 'prepago migrate', or use a new data folder");
        }
        if (folder.masterKey().isPresent()) {
            throw new StartException(folder.path() + " has the keys of an installation, but "
                    + (databaseUrl.isPresent() ? "that database" : folder.databaseFile())
                    + " is missing or empty, and a new one would issue invoice numbers and tokens a second time."
                    + " Put the database back, give the right one with --db, or use 'prepago restore'."
                    + " To start afresh, use a new data folder");
        }
    }

    private Optional<SecurityModule> unlock(Database database, byte[] masterKey) {
        return Database.await(database.read(tx -> SoftwareModule.unlock(tx, masterKey, random)));
    }

    /** Finishes a first start or a rotation. */
    private Optional<SecurityModule> promoteNextKey(Database database) {
        Optional<SecurityModule> module = folder.nextMasterKey().flatMap(key -> unlock(database, key));
        module.ifPresent(unlocked -> folder.promoteNextMasterKey());
        return module;
    }

    /**
     * Verifies it without changing it. A server may be running.
     *
     * @param kept checkpoints from an earlier time
     * @throws StartException if there is nothing to verify
     */
    public Verdict verify(List<Checkpoint> kept) {
        return verify(kept, Optional.empty()).verdict();
    }

    /** @param since where to start, or empty for a full run */
    public Verification verify(List<Checkpoint> kept, Optional<VerifiedCheckpoint> since) {
        return inspect(database -> verify(database, masterKey(), kept, since));
    }

    Verdict verify(Database database, byte[] masterKey, List<Checkpoint> kept) {
        return verify(database, masterKey, kept, Optional.empty()).verdict();
    }

    private Verification verify(
            Database database, byte[] masterKey, List<Checkpoint> kept, Optional<VerifiedCheckpoint> since) {
        try {
            return unlock(database, masterKey)
                    .map(module -> Database.await(database.scan(tx -> Verifier.verify(tx, module, kept, since))))
                    .orElseGet(() -> Verification.failed(new Verdict.Broken(Message.of(
                            "the installation row does not open with this master key: the row was altered, or the key is"
                                    + " another installation's, or from before or after a rotation"))));
        } catch (StoreException e) {
            return Verification.failed(new Verdict.Broken(Message.of("the database cannot be read whole: {0}", e)));
        }
    }

    /** Reads one snapshot. A server may be running. */
    public <T> T read(BiFunction<Transaction, SecurityModule, T> work) {
        return inspect(database -> {
            SecurityModule module = unlock(database, masterKey()).orElseThrow(this::wrongKey);
            return Database.await(database.scan(tx -> work.apply(tx, module)));
        });
    }

    private <T> T inspect(Function<Database, T> work) {
        String url = existingDatabase();
        try (Database database = open(url, Schema.MUST_BE_CURRENT)) {
            Database.await(database.read(NotForSaleMark::checkNotMoved));
            return work.apply(database);
        } catch (EarlierReleaseException earlier) {
            return inspectUpgradedCopy(url, work);
        } catch (StoreException e) {
            throw new StartException("cannot read the database", e);
        }
    }

    // An earlier release's server may still be using the original.
    private <T> T inspectUpgradedCopy(String url, Function<Database, T> work) {
        try (DraftDatabase draft = new DraftDatabase(Path.of(System.getProperty("java.io.tmpdir")));
                Database copy = draft.snapshotOf(url).open()) {
            return work.apply(copy);
        } catch (IOException | StoreException e) {
            throw new StartException("cannot make the copy that an earlier release's database is read from", e);
        }
    }

    /** Replaces the master key. The server must be stopped. If this is interrupted, the next start finishes or ignores it. */
    public Path rotateMasterKey() {
        return maintain("master-key-rotated", change -> {
            SoftwareModule.reencrypt(change.tx(), masterKey(), folder.newNextMasterKey(random), random);
            change.add(AuditedTable.MASTER_KEY_ROTATIONS.row().set("at", change.at()));
            return () -> {
                folder.promoteNextMasterKey();
                return folder.masterKeyFile();
            };
        });
    }

    /** For when every admin key is lost: writes a new one to the data folder. The server must be stopped. */
    public Path newAdminKey() {
        return maintain("admin-key-added", change -> {
            ApiKeys.store(change, Role.ADMIN, Users.FIRST_ADMIN.id(), folder.newAdminKey(random));
            return folder::adminKeyFile;
        });
    }

    /** @param work gives what to do once its change is committed */
    private Path maintain(String kind, Function<Change, Supplier<Path>> work) {
        existingDatabase();
        try (Closeable lock = folder.lock();
                Database database = openForService()) {
            if (!Database.await(database.read(SoftwareModule::isInstalled)))
                throw new StartException("the database holds no Prepago installation");
            AuditLog audit = new AuditLog(unlock(database), realTime, random);
            return Database.await(database.write(tx -> {
                        tx.lockInstallation();
                        return audit.record(tx, kind, AuditLog.SERVER, realTime.instant(), work);
                    }))
                    .get();
        } catch (IOException | StoreException e) {
            throw new StartException("cannot change " + folder.path(), e);
        }
    }

    /** The URL of a database that must be there already. */
    String existingDatabase() {
        if (!folder.exists()) throw new StartException("the data folder " + folder.path() + " does not exist");
        if (databaseUrl.isEmpty() && !Files.exists(folder.databaseFile())) {
            throw new StartException(
                    folder.path() + " holds no database; if the server uses another, give it with --db");
        }
        return url();
    }

    private String url() {
        return databaseUrl.orElseGet(() -> Databases.sqliteUrl(folder.databaseFile()));
    }

    private static Database open(String url, Schema schema) {
        try {
            return Databases.open(url, schema);
        } catch (StoreException e) {
            throw new StartException(String.valueOf(e.getMessage()));
        }
    }

    byte[] masterKey() {
        return folder.masterKey().orElseThrow(this::missingKey);
    }

    private StartException missingKey() {
        return new StartException(
                folder.masterKeyFile() + " is missing, and the database's keys and tokens are encrypted under it");
    }

    private StartException wrongKey() {
        return new StartException(folder.masterKeyFile() + " is not the master key of this database");
    }

    // The URL may hold a password.
    @Override
    public String toString() {
        return "Installation[" + folder.path() + "]";
    }
}
