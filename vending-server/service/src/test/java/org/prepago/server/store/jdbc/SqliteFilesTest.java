package org.prepago.server.store.jdbc;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.prepago.server.store.Database;
import org.prepago.server.store.StoreException;

class SqliteFilesTest {
    @TempDir
    private Path folder;

    private Path file;
    private Path rescued;
    private Database database;

    @BeforeEach
    void open() {
        file = folder.resolve("prepago.db");
        rescued = folder.resolve("prepago.db.rescued");
        database = Databases.open(Databases.sqliteUrl(file), Schema.MIGRATE);
        database.write(tx -> tx.update("CREATE TABLE numbers (n BIGINT)")).join();
        add(1);
    }

    @AfterEach
    void close() {
        database.close();
    }

    @Test
    void aDeletedDatabaseTakesNoMoreWritesAndIsRescuedWhole() throws IOException {
        Files.delete(file);

        assertRefused("prepago.db was deleted");
        assertRefused("prepago.db was deleted");
        database.close();
        Files.move(rescued, file);
        assertEquals(List.of(1), numbersIn(file));
    }

    @Test
    void aReplacedDatabaseTakesNoMoreWrites() throws IOException {
        Files.move(Files.createFile(folder.resolve("other")), file, StandardCopyOption.REPLACE_EXISTING);

        assertRefused("replaced");
        assertEquals(List.of(1), numbersIn(rescued));
    }

    @Test
    void anEmptiedDatabaseTakesNoMoreWrites() throws IOException {
        Files.write(file, new byte[0]);

        assertRefused("overwritten");
    }

    @Test
    void aDeletedLogLosesNoCommitEvenIfTheProcessIsThenKilled() throws IOException {
        Files.delete(folder.resolve("prepago.db-wal"));

        assertRefused("prepago.db-wal was deleted");
        assertEquals(List.of(1), numbersIn(Files.copy(file, folder.resolve("as-left.db"))));
    }

    @Test
    void aDatabaseThatIsMovedBackCarriesOnAndLeavesNoStaleCopy() throws IOException {
        for (int n = 2; n <= 3; n++) {
            Path away = Files.move(file, folder.resolve("away"));
            assertRefused("moved");
            Files.move(away, file);
            add(n);
            assertFalse(Files.exists(rescued));
        }
        assertEquals(List.of(1, 2, 3), numbersIn(file));
    }

    @Test
    void aDeletionDuringACommitLeavesItsOutcomeUnknown() {
        StoreException failure = assertThrows(
                StoreException.class,
                () -> Database.await(database.write(tx -> tx.update("INSERT INTO numbers VALUES (2)") == 1
                        && file.toFile().delete())));

        assertTrue(failure.isOutcomeUnknown());
        assertEquals(List.of(1, 2), numbersIn(rescued));
    }

    private void add(int n) {
        Database.await(database.write(tx -> tx.update("INSERT INTO numbers VALUES (?)", n)));
    }

    private void assertRefused(String cause) {
        StoreException failure = assertThrows(StoreException.class, () -> add(99));
        assertTrue(failure.getMessage().contains(cause), failure.getMessage());
        assertTrue(StoreException.isOutage(failure));
        assertFalse(failure.isOutcomeUnknown());
    }

    private static List<Integer> numbersIn(Path file) {
        try (Database other = Databases.open(Databases.sqliteUrl(file), Schema.MUST_BE_CURRENT)) {
            return other.read(tx -> tx.list("SELECT n FROM numbers ORDER BY n", row -> row.integer("n")))
                    .join();
        }
    }
}
