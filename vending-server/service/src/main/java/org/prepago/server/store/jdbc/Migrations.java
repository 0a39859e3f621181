package org.prepago.server.store.jdbc;

import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import javax.sql.DataSource;
import org.flywaydb.core.Flyway;
import org.flywaydb.core.api.FlywayException;
import org.flywaydb.core.api.MigrationInfoService;
import org.flywaydb.core.api.MigrationState;
import org.flywaydb.core.api.MigrationVersion;
import org.flywaydb.core.api.configuration.FluentConfiguration;
import org.prepago.server.store.StoreException;

/** Brings a database's tables up to this release, and leaves one from a later release untouched. */
final class Migrations {
    // Keys sort by their bytes on both, because verification merges tables in key order.
    // What only one kind of database can do stands between two marks, which make it a comment for the other.
    static final Map<String, String> SQLITE = Map.of(
            "key", "TEXT",
            "bytes", "BLOB",
            "clustered", "WITHOUT ROWID",
            "onSqlite", "",
            "endSqlite", "",
            "onPostgres", "/*",
            "endPostgres", "*/");
    static final Map<String, String> POSTGRESQL = Map.of(
            "key", "TEXT COLLATE \"C\"",
            "bytes", "BYTEA",
            "clustered", "",
            "onSqlite", "/*",
            "endSqlite", "*/",
            "onPostgres", "",
            "endPostgres", "");

    private Migrations() {}

    /** @throws StoreException if some are due, and the schema had to be current */
    static boolean areDue(DataSource source, Map<String, String> dialect, Schema schema) {
        return attempt(() -> {
            MigrationInfoService info =
                    notFromLaterRelease(configure(source, dialect).load());
            if (info.pending().length == 0) return false;
            if (schema == Schema.MIGRATE) return true;
            installed(info);
            throw new EarlierReleaseException();
        });
    }

    static void apply(DataSource source, Map<String, String> dialect) {
        attempt(() -> configure(source, dialect).load().migrate());
    }

    /** The last migration that an installation has had. */
    static String version(DataSource source, Map<String, String> dialect) {
        return attempt(
                () -> installed(notFromLaterRelease(configure(source, dialect).load()))
                        .getVersion());
    }

    static void applyUpTo(DataSource source, Map<String, String> dialect, String version) {
        attempt(() -> configure(source, dialect).target(version).load().migrate());
    }

    private static FluentConfiguration configure(DataSource source, Map<String, String> dialect) {
        return Flyway.configure(Migrations.class.getClassLoader())
                .dataSource(source)
                .locations("classpath:org/prepago/server/migrations")
                .failOnMissingLocations(true)
                .placeholders(dialect)
                // Another server may be in the middle of a long step.
                .lockRetryCount(-1)
                .ignoreMigrationPatterns(new String[0]);
    }

    private static MigrationInfoService notFromLaterRelease(Flyway flyway) {
        MigrationInfoService info = flyway.info();
        if (Arrays.stream(info.all()).anyMatch(step -> step.getState() == MigrationState.FUTURE_SUCCESS)) {
            throw StoreException.unavailable("the database is from a later release of Prepago", null);
        }
        return info;
    }

    private static MigrationVersion installed(MigrationInfoService info) {
        if (info.applied().length == 0)
            throw StoreException.unavailable("the database holds no Prepago installation", null);
        return info.current().getVersion();
    }

    private static <T> T attempt(Supplier<T> work) {
        try {
            return work.get();
        } catch (FlywayException e) {
            throw StoreException.unavailable("cannot open the database", Objects.requireNonNullElse(e.getCause(), e));
        }
    }
}
