package org.prepago.server;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.InstantSource;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import org.prepago.server.access.ApiKeys;
import org.prepago.server.access.Role;
import org.prepago.server.access.Users;
import org.prepago.server.audit.AuditLog;
import org.prepago.server.audit.AuditedTable;
import org.prepago.server.audit.Change;
import org.prepago.server.keys.SecurityModule;
import org.prepago.server.keys.SoftwareModule;
import org.prepago.server.operations.FirstStart;
import org.prepago.server.store.Database;
import org.prepago.server.store.StoreException;
import org.prepago.server.store.jdbc.Databases;
import org.prepago.server.store.jdbc.Schema;
import org.prepago.server.verification.Verdict;
import org.prepago.server.verification.Verifier;

/** Pairs a data folder's master key with its database: for the first time, for a server, or for work while it is stopped. */
public final class Installation {
    private Installation() {}

    /**
     * Verifies an installation without changing it. A server may be running.
     *
     * @throws StartException if there is none to verify
     */
    public static Verdict verify(Path data, Optional<String> databaseUrl, RandomGenerator random) {
        DataFolder folder = existing(data, databaseUrl);
        try (Database database = open(folder, databaseUrl, Schema.MUST_BE_CURRENT)) {
            byte[] masterKey = folder.masterKey().orElseThrow(() -> missingKey(folder));
            return Database.await(database.read(tx -> SoftwareModule.unlock(tx, masterKey, random)))
                    .map(module -> Verifier.verify(database, module))
                    .orElseGet(() -> new Verdict.Broken("the installation row does not open with "
                            + folder.masterKeyFile() + ": the row was altered, or the key is another installation's"));
        } catch (StoreException e) {
            return new Verdict.Broken("the database cannot be read whole: " + e.getMessage());
        }
    }

    /** Replaces the master key. The server must be stopped. If this is interrupted, the next start finishes or ignores it. */
    public static Path rotateMasterKey(
            Path data, Optional<String> databaseUrl, InstantSource realTime, RandomGenerator random) {
        return maintain(data, databaseUrl, "master-key-rotated", realTime, random, (folder, change) -> {
            byte[] old = folder.masterKey().orElseThrow();
            SoftwareModule.reseal(change.tx(), old, folder.newNextMasterKey(random), random);
            change.add(AuditedTable.MASTER_KEY_ROTATIONS, change.at().getEpochSecond());
            return () -> {
                folder.promoteNextMasterKey();
                return folder.masterKeyFile();
            };
        });
    }

    /** For when every admin key is lost: writes a new one to the data folder. The server must be stopped. */
    public static Path newAdminKey(
            Path data, Optional<String> databaseUrl, InstantSource realTime, RandomGenerator random) {
        return maintain(data, databaseUrl, "admin-key-added", realTime, random, (folder, change) -> {
            ApiKeys.store(change, Role.ADMIN, Users.FIRST_ADMIN.id(), folder.newAdminKey(random));
            return folder::adminKeyFile;
        });
    }

    /** @param work gives what to do once its change is committed */
    private static Path maintain(
            Path data,
            Optional<String> databaseUrl,
            String kind,
            InstantSource realTime,
            RandomGenerator random,
            BiFunction<DataFolder, Change, Supplier<Path>> work) {
        DataFolder folder = existing(data, databaseUrl);
        try (Closeable lock = folder.lock();
                Database database = open(folder, databaseUrl, Schema.MUST_BE_CURRENT)) {
            AuditLog audit = new AuditLog(unlock(folder, database, realTime, random), realTime, random);
            return Database.await(database.write(tx -> {
                        tx.lockInstallation();
                        return audit.record(
                                tx, kind, AuditLog.SERVER, realTime.instant(), change -> work.apply(folder, change));
                    }))
                    .get();
        } catch (IOException | StoreException e) {
            throw new StartException("cannot change " + data, e);
        }
    }

    private static Optional<SecurityModule> finishRotation(
            DataFolder folder, Database database, RandomGenerator random) {
        Optional<SecurityModule> module = folder.nextMasterKey()
                .flatMap(key -> Database.await(database.read(tx -> SoftwareModule.unlock(tx, key, random))));
        module.ifPresent(unlocked -> folder.promoteNextMasterKey());
        return module;
    }

    private static DataFolder existing(Path data, Optional<String> databaseUrl) {
        DataFolder folder = new DataFolder(data);
        if (!folder.exists()) throw new StartException("the data folder " + data + " does not exist");
        if (databaseUrl.isEmpty() && !Files.exists(folder.databaseFile())) {
            throw new StartException(data + " holds no database; if the server uses another, give it with --db");
        }
        return folder;
    }

    static Database open(DataFolder folder, Optional<String> databaseUrl, Schema schema) {
        try {
            return Databases.open(databaseUrl.orElseGet(() -> Databases.sqliteUrl(folder.databaseFile())), schema);
        } catch (StoreException e) {
            throw new StartException(String.valueOf(e.getMessage()));
        }
    }

    /** Gives the installation's security module, after making the installation if the database is new. */
    static SecurityModule unlock(DataFolder folder, Database database, InstantSource realTime, RandomGenerator random) {
        boolean installed = Database.await(database.read(SoftwareModule::isInstalled));
        byte[] masterKey = folder.masterKey().orElseGet(() -> {
            if (installed) throw missingKey(folder);
            return folder.newMasterKey(random);
        });
        if (!installed) {
            String adminKey = folder.adminKeyToInstall(random);
            Database.await(database.write(tx -> FirstStart.install(tx, masterKey, adminKey, realTime, random)));
        }
        return Database.await(database.read(tx -> SoftwareModule.unlock(tx, masterKey, random)))
                .or(() -> finishRotation(folder, database, random))
                .orElseThrow(
                        () -> new StartException(folder.masterKeyFile() + " is not the master key of this database"));
    }

    private static StartException missingKey(DataFolder folder) {
        return new StartException(
                folder.masterKeyFile() + " is missing, and the database's keys and tokens are sealed under it");
    }
}
