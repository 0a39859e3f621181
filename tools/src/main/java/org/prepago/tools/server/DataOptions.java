package org.prepago.tools.server;

import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Where an installation is kept. */
final class DataOptions {
    @Option(
            names = "--data",
            required = true,
            paramLabel = "DIR",
            description = "The folder of the server's keys and database.")
    Path folder;

    @Option(
            names = "--db",
            paramLabel = "JDBC_URL",
            defaultValue = "${env:PREPAGO_DB}",
            description =
                    "A PostgreSQL database, in place of SQLite in DIR. PREPAGO_DB gives it too, and keeps a password off the command line.")
    private @Nullable String database;

    Optional<String> database() {
        return Optional.ofNullable(database).filter(url -> !url.isBlank());
    }
}
