package org.prepago.server.store.jdbc;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.prepago.server.Engine;
import org.prepago.server.store.Database;
import org.prepago.server.store.Transaction;

class PostgresDatabaseTest {
    private static final Function<Transaction, String> LONGEST_PAUSE =
            tx -> tx.one("SELECT current_setting('idle_in_transaction_session_timeout') AS t", row -> row.text("t"));

    @Test
    void onlyAScanMayPauseWithoutLimit(@TempDir Path folder) throws Exception {
        try (Database database = Databases.open(Engine.POSTGRESQL.newDatabase(folder), Schema.MIGRATE)) {
            for (int reused = 0; reused < 3; reused++) {
                assertEquals("0", database.scan(LONGEST_PAUSE).join());
                assertEquals("1min", database.write(LONGEST_PAUSE).join());
                assertEquals("1min", database.read(LONGEST_PAUSE).join());
            }
        }
    }
}
