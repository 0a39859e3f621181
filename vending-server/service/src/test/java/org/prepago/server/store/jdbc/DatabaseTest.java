package org.prepago.server.store.jdbc;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.BeforeParameterizedClassInvocation;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;
import org.prepago.server.api.Engine;
import org.prepago.server.audit.AuditedTable;
import org.prepago.server.store.Code;
import org.prepago.server.store.Database;
import org.prepago.server.store.Failures;
import org.prepago.server.store.Refusal;
import org.prepago.server.store.StoreException;
import org.prepago.server.store.Transaction;

@ParameterizedClass
@EnumSource(Engine.class)
class DatabaseTest {
    private static String url;

    @Parameter
    private Engine engine;

    private Database database;

    @BeforeParameterizedClassInvocation
    static void make(Engine engine, @TempDir Path folder) throws IOException {
        url = engine.newDatabase(Files.createDirectory(folder.resolve("odd ?name#%20")));
    }

    @BeforeEach
    void open() {
        database = Databases.open(url, Schema.MIGRATE);
        Engine.execute(url, "DROP TABLE IF EXISTS numbers", "CREATE TABLE numbers (n BIGINT PRIMARY KEY)");
    }

    @AfterEach
    void close() {
        if (database != null) database.close();
    }

    @Test
    void workThatFailsLeavesNothingAndSparesItsNeighbours() {
        List<Integer> told = new CopyOnWriteArrayList<>();
        List<CompletableFuture<Integer>> results = IntStream.range(0, 90)
                .mapToObj(n -> database.write(tx -> {
                    tx.update("INSERT INTO numbers VALUES (?)", n);
                    tx.afterCommit(() -> told.add(n));
                    if (n % 3 == 1) throw Refusal.invalid("no");
                    return n % 3 == 2 ? tx.update("INSERT INTO numbers VALUES (?)", n) : n;
                }))
                .toList();

        for (int n = 0; n < 90; n += 3) {
            CompletableFuture<Integer> refused = results.get(n + 1);
            CompletableFuture<Integer> duplicate = results.get(n + 2);
            assertEquals(n, results.get(n).join());
            assertThrows(Refusal.class, () -> Database.await(refused));
            assertFalse(assertThrows(StoreException.class, () -> Database.await(duplicate))
                    .isOutcomeUnknown());
        }
        List<Integer> kept = IntStream.range(0, 30).mapToObj(i -> i * 3).toList();
        assertEquals(
                kept,
                database.read(tx -> tx.list("SELECT n FROM numbers ORDER BY n", row -> row.integer("n")))
                        .join());
        assertEquals(kept, told.stream().sorted().toList());
    }

    @Test
    void aBrokenConstraintOrBadSqlIsABugAndNoOutage() {
        for (String sql : List.of(
                "INSERT INTO numbers VALUES (1), (1)", "INSERT INTO nowhere VALUES (1)", "INSERT numbers (1)")) {
            StoreException failure =
                    assertThrows(StoreException.class, () -> Database.await(database.write(tx -> tx.update(sql))));

            assertFalse(StoreException.isOutage(failure), sql);
            assertEquals(Code.OUTCOME_UNKNOWN, Failures.explain(failure).code(), sql);
        }
    }

    @Test
    void aNullIsNeverReadAsZero() {
        String highest = "SELECT MAX(n) AS n FROM numbers";
        assertThrows(IllegalStateException.class, () -> Database.await(database.read(tx -> tx.number(highest))));
        assertThrows(
                IllegalStateException.class,
                () -> Database.await(database.read(tx -> tx.one(highest, row -> row.flag("n")))));
        assertEquals(
                Optional.empty(),
                database.read(tx -> tx.one(highest, row -> row.optionalNumber("n")))
                        .join());

        database.write(tx -> tx.update("INSERT INTO numbers VALUES (0)")).join();
        assertEquals(0L, database.read(tx -> tx.number(highest)).join());
    }

    @Test
    void aRowThatWasUndoneIsNotRemembered() {
        Function<Transaction, Optional<Long>> seven =
                tx -> tx.lasting("SELECT n FROM numbers WHERE n = ?", row -> row.number("n"), 7);
        assertThrows(
                Refusal.class,
                () -> Database.await(database.write(tx -> {
                    tx.update("INSERT INTO numbers VALUES (7)");
                    throw Refusal.invalid(
                            "undone after reading " + seven.apply(tx).orElseThrow());
                })));
        assertEquals(Optional.empty(), database.write(seven).join());

        database.write(tx -> tx.update("INSERT INTO numbers VALUES (7)")).join();
        for (int again = 0; again < 2; again++)
            assertEquals(Optional.of(7L), database.write(seven).join());
    }

    @Test
    void theResultComesOnlyOnceAnotherConnectionCanSeeIt() {
        try (Database other = Databases.open(url, Schema.MUST_BE_CURRENT)) {
            long seen = database.write(tx -> tx.update("INSERT INTO numbers VALUES (7)"))
                    .thenApply(done -> other.read(tx -> tx.number("SELECT MAX(n) AS n FROM numbers"))
                            .join())
                    .join();

            assertEquals(7, seen);
        }
    }

    @Test
    void aReadSeesOneSnapshotAndCannotWrite() {
        List<Long> counts = database.read(tx -> {
                    long before = tx.number("SELECT COUNT(*) AS n FROM numbers");
                    database.write(other -> other.update("INSERT INTO numbers VALUES (1)"))
                            .join();
                    return List.of(before, tx.number("SELECT COUNT(*) AS n FROM numbers"));
                })
                .join();

        assertEquals(List.of(0L, 0L), counts);
        assertThrows(StoreException.class, () -> Database.await(database.read(tx -> tx.update("DELETE FROM numbers"))));
    }

    @Test
    void closingFinishesWhatWasAcceptedAndRefusesTheRest() {
        List<CompletableFuture<Integer>> accepted = IntStream.range(0, 50)
                .mapToObj(n -> database.write(tx -> tx.update("INSERT INTO numbers VALUES (?)", n)))
                .toList();
        database.close();

        assertEquals(50, accepted.stream().mapToInt(result -> result.getNow(0)).sum());
        assertThrows(StoreException.class, () -> Database.await(database.write(tx -> 1)));
    }

    @Test
    void aDatabaseFromALaterReleaseIsRefused() {
        Engine.execute(
                url,
                "INSERT INTO flyway_schema_history (installed_rank, version, description, type, script, checksum,"
                        + " installed_by, execution_time, success) VALUES (999, '999', 'x', 'SQL', 'V999__x.sql', 1, '', 0, true)");

        try {
            String message = assertThrows(StoreException.class, () -> Databases.open(url, Schema.MIGRATE))
                    .getMessage();
            assertTrue(message.contains("later release"), message);
        } finally {
            Engine.execute(url, "DELETE FROM flyway_schema_history WHERE version = '999'");
        }
    }

    @Test
    void theAuditLogCoversEveryColumnOfEveryTableThatHasAChangeId() throws SQLException {
        Map<String, List<String>> columns = new TreeMap<>();
        try (Connection connection = DriverManager.getConnection(url);
                ResultSet tables =
                        connection.getMetaData().getTables(null, connection.getSchema(), "%", new String[] {"TABLE"})) {
            // One table at a time, since SQLite's driver can list only 500 columns at once.
            while (tables.next()) {
                String table = tables.getString("TABLE_NAME");
                List<String> names = new ArrayList<>();
                try (ResultSet all = connection.getMetaData().getColumns(null, connection.getSchema(), table, "%")) {
                    while (all.next()) names.add(all.getString("COLUMN_NAME"));
                }
                columns.put(table, names);
            }
        }
        // The server works these out for changes that were logged before there were bookings.
        columns.remove("earlier_bookings");
        columns.values().removeIf(names -> !names.removeAll(List.of("change_id", "line")));

        assertEquals(
                Stream.of(AuditedTable.values()).collect(Collectors.toMap(AuditedTable::table, AuditedTable::columns)),
                columns);
    }
}
