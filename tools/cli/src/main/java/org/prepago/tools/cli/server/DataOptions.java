package org.prepago.tools.cli.server;

import java.nio.file.Path;
import java.security.SecureRandom;
import java.time.InstantSource;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.prepago.server.audit.keys.SecurityModule;
import org.prepago.server.installation.Installation;
import org.prepago.server.installation.StartException;
import org.prepago.server.store.Refusal;
import org.prepago.server.store.Transaction;
import org.prepago.server.verification.Verdict;
import org.prepago.tools.client.io.ExitStatus;
import org.prepago.tools.client.io.UsageException;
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

    /** Turns what keeps the work from being done into a usage error. */
    <T> T with(Function<Installation, T> work) {
        try {
            return work.apply(Installation.at(folder, database(), InstantSource.system(), new SecureRandom()));
        } catch (StartException | Refusal e) {
            throw new UsageException(e);
        }
    }

    <T> T read(BiFunction<Transaction, SecurityModule, T> work) {
        return with(installation -> installation.read(work));
    }

    static int status(Verdict verdict) {
        return verdict instanceof Verdict.Sound ? ExitStatus.SUCCESS : ExitStatus.CHECK_FAILED;
    }
}
