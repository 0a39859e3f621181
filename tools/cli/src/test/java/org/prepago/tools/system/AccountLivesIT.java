package org.prepago.tools.system;

import static org.junit.jupiter.api.Assertions.assertInstanceOf;

import java.io.IOException;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.Random;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.prepago.server.verification.Verdict;

/** Whatever happens to accounts, in whatever order, the invariants hold and each month equals its postpaid bill. */
class AccountLivesIT {
    private static final long FIRST_SEED = Long.getLong("lives.seed", 1);
    private static final long TRIES = Long.getLong("lives.tries", 2);
    private static final int STEPS = Integer.getInteger("lives.steps", 120);

    @TempDir
    private Path data;

    /** Odd seeds run on SQLite, and even ones on PostgreSQL. */
    static Stream<Arguments> seeds() {
        return LongStream.range(FIRST_SEED, FIRST_SEED + TRIES)
                .mapToObj(seed -> Arguments.of(seed, seed % 2 == 0 ? Engine.POSTGRESQL : Engine.SQLITE));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void prepaidEqualsPostpaidAndNothingIsLostOrRewritten(long seed, Engine engine) throws IOException, SQLException {
        String database = engine.newDatabase(data);
        Utility utility = Utility.storingIn(data, database, new Random(seed));
        // Closing it verifies the audit log, and the books against that.
        try (utility) {
            AccountLives lives = new AccountLives(utility, new Random(new Random(seed).nextLong()));
            try {
                for (int step = 0; step < STEPS; step++) lives.step();
                lives.checkEverything();
            } catch (AssertionError | RuntimeException e) {
                throw new AssertionError("seed " + seed + ": " + e.getMessage() + ", after\n" + lives.history(), e);
            }
        }

        Engine.execute(
                database, "UPDATE bookings SET day = day + 1 WHERE change_id = (SELECT MAX(change_id) FROM sales)");
        assertInstanceOf(Verdict.Broken.class, utility.verify());
    }
}
