package org.prepago.server.store.jdbc;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.time.Duration;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.prepago.server.api.Engine;
import org.prepago.server.api.TestServer;
import org.prepago.server.store.Database;
import org.prepago.server.store.StoreException;
import org.prepago.server.store.Transaction;

/** The limit on silence is two seconds here, in place of twenty. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class PostgresDatabaseTest {
    private static final Duration SILENCE = Duration.ofSeconds(2);
    private static final Function<Transaction, Integer> COUNT_UP = tx -> tx.update("UPDATE counter SET n = n + 1");
    private static final Function<Transaction, Long> COUNT = tx -> tx.number("SELECT n FROM counter");

    private String url;

    @BeforeEach
    void makeTables(@TempDir Path folder) {
        url = Engine.POSTGRESQL.newDatabase(folder);
        Engine.execute(url, "CREATE TABLE counter (n BIGINT)", "INSERT INTO counter VALUES (0)");
    }

    private Database open() {
        return new PostgresDatabase(url + SilenceableSockets.URL_OPTION, SILENCE);
    }

    @Test
    void writesResumeAfterConnectionsGoSilentWhileTheyHoldLocks() {
        try (Database database = open()) {
            for (long outage = 1; outage <= 2; outage++) {
                StoreException lost = failure(database.write(tx -> {
                    COUNT_UP.apply(tx);
                    SilenceableSockets.silenceOpenOnes();
                    return COUNT_UP.apply(tx);
                }));
                assertTrue(StoreException.isOutage(lost));
                assertFalse(lost.isOutcomeUnknown());

                assertTrue(Stream.generate(() -> database.write(COUNT_UP))
                        .limit(20)
                        .anyMatch(PostgresDatabaseTest::succeeds));
                assertEquals(outage, database.read(COUNT).join());
            }
        }
    }

    @Test
    void aCommitThatGetsNoAnswerHasAnUnknownOutcome() {
        try (Database database = open()) {
            StoreException lost = failure(database.write(tx -> {
                COUNT_UP.apply(tx);
                SilenceableSockets.silenceOpenOnes();
                return true;
            }));

            assertTrue(lost.isOutcomeUnknown());
        }
    }

    @Test
    void aScanMayWorkAndPauseBeyondTheLimitAndOtherWorkMayNot() {
        Function<Transaction, Long> slow = tx -> tx.number("SELECT 7 AS n FROM pg_sleep(3)");
        try (Database database = open()) {
            CompletableFuture<Long> write = database.write(slow);
            CompletableFuture<Long> longWrite = database.write(tx -> slow.apply(tx.allowingLongWork()));
            CompletableFuture<Long> scan = database.scan(tx -> {
                long first = slow.apply(tx);
                LockSupport.parkNanos(SILENCE.multipliedBy(3).dividedBy(2).toNanos());
                return first + COUNT.apply(tx);
            });

            assertTrue(StoreException.isOutage(failure(write)));
            assertEquals(7, longWrite.join());
            assertEquals(7, scan.join());
        }
    }

    @Test
    void aScanWhoseConnectionGoesSilentIsGivenUpAndTheNextOneRuns() {
        try (Database database = open()) {
            for (int outage = 1; outage <= 2; outage++) {
                long[] process = new long[1];
                StoreException lost = failure(database.scan(tx -> {
                    process[0] = tx.number("SELECT pg_backend_pid() AS n");
                    SilenceableSockets.silenceOpenOnes();
                    return COUNT.apply(tx);
                }));
                assertTrue(StoreException.isOutage(lost));

                TestServer.eventually(true, () -> succeeds(database.scan(COUNT)));
                TestServer.eventually(
                        0L,
                        () -> database.scan(tx -> tx.number(
                                        "SELECT COUNT(*) AS n FROM pg_stat_activity WHERE pid = ?", process[0]))
                                .join());
            }
        }
    }

    @Test
    void aMigrationStepMayTakeLongerThanAnyLimit() {
        String name = "slow_" + UUID.randomUUID().toString().replace("-", "");
        Engine.execute(url, "CREATE DATABASE " + name);
        String slow = url.replaceFirst("/[^/?]*\\?", "/" + name + "?")
                .replaceFirst("currentSchema=\\w+", "currentSchema=public");
        try {
            Engine.execute(
                    slow,
                    "CREATE SCHEMA delay",
                    """
                    CREATE FUNCTION delay.sales() RETURNS event_trigger LANGUAGE plpgsql AS $$ BEGIN
                      PERFORM pg_sleep(3) FROM pg_event_trigger_ddl_commands()
                        WHERE command_tag = 'CREATE TABLE' AND object_identity = 'public.installation';
                    END $$""",
                    "CREATE EVENT TRIGGER slow_step ON ddl_command_end EXECUTE FUNCTION delay.sales()",
                    "ALTER DATABASE " + name + " SET idle_in_transaction_session_timeout = '2s'");
            try (Database database = PostgresDatabase.open(slow, Schema.MIGRATE, SILENCE)) {
                long slowest = database.read(
                                tx -> tx.number("SELECT MAX(execution_time) AS n FROM flyway_schema_history"))
                        .join();
                assertTrue(slowest >= 3000, "the step was not delayed");
            }
        } finally {
            Engine.execute(url, "DROP DATABASE " + name + " WITH (FORCE)");
        }
    }

    private static StoreException failure(CompletableFuture<?> work) {
        return assertThrows(StoreException.class, () -> Database.await(work));
    }

    private static boolean succeeds(CompletableFuture<?> work) {
        return work.handle((result, failure) -> failure == null).join();
    }
}
