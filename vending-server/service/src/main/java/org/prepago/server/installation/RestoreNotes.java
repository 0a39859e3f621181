package org.prepago.server.installation;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.prepago.server.audit.keys.SecurityModule;
import org.prepago.server.store.AtomicFiles;

/**
 * Remembers an installation's restores outside its database, since a backup knows nothing of those that came after it.
 * Without that, a backup that was restored twice would give the same TIDs twice.
 */
final class RestoreNotes {
    private static final String PREFIX = "prepago-restores-";
    private static final Pattern NOTE = Pattern.compile("(?m)^restores ([0-9]{1,4}) stamp ([0-9]{1,10})\\s*$");

    private final String name;

    /** How many restores there have been, and the stamp of the last. */
    record History(long restores, long stamp) {
        History orLater(History other) {
            return new History(Math.max(restores, other.restores), Math.max(stamp, other.stamp));
        }
    }

    RestoreNotes(SecurityModule module) {
        name = PREFIX + HexFormat.of().formatHex(module.publicKey(), 0, 4) + ".txt";
    }

    static boolean anyIn(Path folder) {
        String[] notes = folder.toFile().list((parent, name) -> name.startsWith(PREFIX));
        return notes != null && notes.length > 0;
    }

    History read(Path folder) throws IOException {
        Path file = folder.resolve(name);
        if (!Files.exists(file)) return new History(0, 0);
        Matcher note = NOTE.matcher(Files.readString(file, ISO_8859_1));
        if (!note.find())
            throw new StartException(
                    file + " is damaged: remove it, and give the number of restores so far with --earlier-restores");
        return new History(Long.parseLong(note.group(1)), Long.parseLong(note.group(2)));
    }

    void write(Path folder, History history) throws IOException {
        AtomicFiles.writeLine(
                folder.resolve(name),
                "# Keep this file: the next 'prepago restore' reads it.\nrestores " + history.restores() + " stamp "
                        + history.stamp());
    }
}
