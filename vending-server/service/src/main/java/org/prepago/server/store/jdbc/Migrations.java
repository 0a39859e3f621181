package org.prepago.server.store.jdbc;

import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import javax.sql.DataSource;
import org.flywaydb.core.Flyway;
import org.flywaydb.core.api.FlywayException;
import org.flywaydb.core.api.MigrationInfoService;
import org.flywaydb.core.api.MigrationState;
import org.prepago.server.store.StoreException;

/** Brings a database's tables up to this release, and leaves one from a later release untouched. */
final class Migrations {
    // Keys sort by their bytes on both, because verification merges tables in key order.
    static final Map<String, String> SQLITE = Map.of("key", "TEXT", "bytes", "BLOB", "clustered", "WITHOUT ROWID");
    static final Map<String, String> POSTGRESQL =
            Map.of("key", "TEXT COLLATE \"C\"", "bytes", "BYTEA", "clustered", "");

    private Migrations() {}

    static void apply(DataSource source, Map<String, String> dialect, Schema schema) {
        try {
            Flyway flyway = Flyway.configure(Migrations.class.getClassLoader())
                    .dataSource(source)
                    .locations("classpath:org/prepago/server/migrations")
                    .failOnMissingLocations(true)
                    .placeholders(dialect)
                    .ignoreMigrationPatterns(new String[0])
                    .load();
            MigrationInfoService info = flyway.info();
            if (Arrays.stream(info.all()).anyMatch(step -> step.getState() == MigrationState.FUTURE_SUCCESS)) {
                throw StoreException.unavailable("the database is from a later release of Prepago", null);
            }
            if (info.pending().length == 0) return;
            if (schema == Schema.MUST_BE_CURRENT) {
                throw StoreException.unavailable(
                        info.applied().length == 0
                                ? "the database holds no Prepago installation"
                                : "the database is from an earlier release: start the server once to upgrade it",
                        null);
            }
            flyway.migrate();
        } catch (FlywayException e) {
            throw StoreException.unavailable("cannot open the database", Objects.requireNonNullElse(e.getCause(), e));
        }
    }
}
