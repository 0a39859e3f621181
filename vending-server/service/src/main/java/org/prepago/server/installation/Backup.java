package org.prepago.server.installation;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import org.prepago.server.store.Database;
import org.prepago.server.store.StoreException;
import org.prepago.server.verification.Verdict;

/** Writes one snapshot of either database to one SQLite file, while the server goes on selling. */
public final class Backup {
    private Backup() {}

    /**
     * Gives the verdict on the copy. A damaged database is still copied, as it may be all that is left.
     *
     * @throws StartException if no file was written
     */
    public static Verdict write(Installation installation, Path file) {
        String source = installation.existingDatabase();
        if (Files.exists(file, LinkOption.NOFOLLOW_LINKS))
            throw new StartException(file + " exists already, and a backup never replaces a file");
        Path folder = file.toAbsolutePath().resolveSibling(".").normalize();
        if (!Files.isDirectory(folder))
            throw new StartException("cannot write " + file + ": its folder does not exist");
        Instant now = installation.realTime().instant();
        try (DraftDatabase draft = new DraftDatabase(folder)) {
            Verdict verdict;
            try (Database copy = draft.snapshotOf(source).open()) {
                Database.await(copy.read(NotForSaleMark::checkNotMoved));
                Database.await(copy.write(tx -> NotForSaleMark.BACKUP.park(tx, now)));
                verdict = installation.verify(copy, installation.masterKey(), List.of());
            }
            draft.keepAs(file);
            return verdict;
        } catch (IOException | StoreException e) {
            throw new StartException("no backup was made", e);
        }
    }
}
