package org.prepago.server.store.jdbc;

import java.nio.file.Path;
import org.prepago.server.store.Database;
import org.prepago.server.store.StoreException;

/** Opens the store that a JDBC URL names. */
public final class Databases {
    private static final String SQLITE = "jdbc:sqlite:";

    private Databases() {}

    public static String sqliteUrl(Path file) {
        // As a URI, so that a "?" in a folder's name is not read as the start of options.
        return SQLITE + file.toAbsolutePath().toUri();
    }

    /** @throws StoreException naming the cause, but not the URL, which may hold a password */
    public static Database open(String url, Schema schema) {
        return isPostgres(url)
                ? PostgresDatabase.open(url, schema, PostgresPools.SILENCE)
                : SqliteDatabase.open(url, schema);
    }

    /** @throws StoreException if it names neither kind */
    public static boolean isPostgres(String url) {
        if (url.startsWith("jdbc:postgresql:")) return true;
        if (url.startsWith(SQLITE) && url.length() > SQLITE.length() && !url.matches(".*(:memory:|mode=memory).*"))
            return false;
        throw StoreException.unavailable("the database must be jdbc:postgresql://HOST/NAME or jdbc:sqlite:FILE", null);
    }
}
