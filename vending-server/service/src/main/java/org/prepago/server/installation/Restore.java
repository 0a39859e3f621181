package org.prepago.server.installation;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.prepago.server.audit.AuditLog;
import org.prepago.server.audit.keys.SecurityModule;
import org.prepago.server.audit.keys.SoftwareModule;
import org.prepago.server.store.Database;
import org.prepago.server.store.StoreException;
import org.prepago.server.store.jdbc.Databases;
import org.prepago.server.verification.Verdict;

/** Verifies a backup, moves it on past whatever was issued after it, and puts it into service. */
public final class Restore {
    private final Installation target;
    private final Request request;

    /**
     * What an operator asks for.
     *
     * @param backup the file, which is never changed
     * @param masterKey the key's file, unless the data folder has it
     * @param replace whether a database in the data folder may be set aside
     * @param earlierRestores how many there have been, if their notes are lost
     */
    public record Request(Path backup, Optional<Path> masterKey, boolean replace, int earlierRestores) {}

    /**
     * What came of it.
     *
     * @param verdict on the backup
     * @param done empty unless that was sound
     */
    public record Result(Verdict verdict, Optional<Done> done) {}

    /**
     * A restore that was carried out.
     *
     * @param movedOn what it changed
     * @param setAside where the database that was in the data folder is now
     * @param noted false if the backup's folder could not take the note that the next restore needs
     */
    public record Done(RestoreAdjustments.Outcome movedOn, Optional<Path> setAside, boolean noted) {}

    private Restore(Installation target, Request request) {
        this.target = target;
        this.request = request;
    }

    /** @throws StartException if nothing was restored */
    public static Result run(Installation target, Request request) {
        try {
            return new Restore(target, request).run();
        } catch (IOException | StoreException e) {
            throw new StartException("cannot restore " + request.backup(), e);
        }
    }

    private Result run() throws IOException {
        if (!Files.isRegularFile(request.backup())) throw new StartException("there is no file " + request.backup());
        if (target.databaseUrl().filter(url -> !Databases.isPostgres(url)).isPresent()) {
            throw new StartException(
                    "--db must be a PostgreSQL database; without it, the backup is restored to SQLite in the data folder");
        }
        DataFolder folder = target.folder();
        byte[] masterKey = masterKey(folder);
        try (Closeable lock = folder.lock();
                DraftDatabase draft = new DraftDatabase(folder.path())) {
            if (Files.exists(folder.databaseFile()) && !request.replace()) {
                throw new StartException(
                        folder.databaseFile() + " exists: restore into a new folder, or set it aside with --replace");
            }
            draft.copyOf(request.backup());
            Verdict verdict;
            Done done;
            try (Database copy = open(draft)) {
                verdict = target.verify(copy, masterKey, List.of());
                if (!(verdict instanceof Verdict.Sound)) return new Result(verdict, Optional.empty());
                done = putInService(copy, masterKey);
            }
            if (target.databaseUrl().isEmpty()) draft.keepAs(folder.databaseFile());
            return new Result(verdict, Optional.of(done));
        }
    }

    private Database open(DraftDatabase draft) {
        Database copy = draft.open();
        if (Database.await(copy.read(SoftwareModule::isInstalled))) return copy;
        copy.close();
        throw new StartException(request.backup() + " holds no Prepago installation");
    }

    private byte[] masterKey(DataFolder folder) {
        Optional<byte[]> present = folder.masterKey();
        Optional<byte[]> given = request.masterKey()
                .map(file ->
                        DataFolder.readKey(file).orElseThrow(() -> new StartException("there is no file " + file)));
        if (present.isPresent() && given.isPresent() && !Arrays.equals(present.get(), given.get())) {
            throw new StartException(
                    folder.masterKeyFile() + " is another key, and is never replaced: restore into a new folder");
        }
        return present.or(() -> given)
                .orElseThrow(() -> new StartException(
                        "a backup is of no use without its master key: give that file with --master-key"));
    }

    private Done putInService(Database copy, byte[] masterKey) throws IOException {
        DataFolder folder = target.folder();
        SecurityModule module = Database.await(copy.read(tx -> SoftwareModule.unlock(tx, masterKey, target.random())))
                .orElseThrow();
        Path backups = request.backup().toAbsolutePath().resolveSibling(".");
        RestoreNotes notes = new RestoreNotes(module);
        RestoreNotes.History known = new RestoreNotes.History(request.earlierRestores(), 0)
                .orLater(notes.read(folder.path()))
                .orLater(notes.read(backups));

        RestoreAdjustments.Outcome outcome = Database.await(copy.write(tx -> {
            Instant made = NotForSaleMark.since(tx).orElseGet(() -> AuditLog.lastWritten(tx));
            NotForSaleMark.release(tx);
            return new RestoreAdjustments(module, target.realTime(), target.random())
                    .apply(tx, made, known.restores(), known.stamp());
        }));
        target.databaseUrl().ifPresent(PostgresMigration::checkEmpty);
        RestoreNotes.History now = new RestoreNotes.History(outcome.restores(), outcome.stamp());
        notes.write(folder.path(), now);
        boolean noted = Files.isWritable(backups);
        if (noted) notes.write(backups, now);
        if (folder.masterKey().isEmpty()) folder.keepMasterKey(masterKey);
        Path aside = DraftDatabase.beside(folder.databaseFile(), ".replaced-" + outcome.stamp());
        DraftDatabase.move(folder.databaseFile(), aside);
        target.databaseUrl().ifPresent(url -> PostgresMigration.fill(url, copy, module, () -> {}));
        return new Done(outcome, Optional.of(aside).filter(Files::exists), noted);
    }
}
