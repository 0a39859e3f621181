package org.prepago.server.audit.repeats;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.prepago.server.audit.ObservedTime;
import org.prepago.server.audit.keys.SecurityModule;
import org.prepago.server.audit.keys.SoftwareModule;
import org.prepago.server.store.Database;
import org.prepago.server.store.Refusal;
import org.prepago.server.store.jdbc.SteppedDatabase;

class KeptRepliesTest {
    private static final String SECRET = "the profile's secrets";
    private static final String ERASED = "erased";

    private final JoiningDatabase database =
            new JoiningDatabase(new SteppedDatabase(SteppedDatabase.inMemory(), Runnable::run));
    private Instant now = Instant.parse("2026-03-02T15:00:00Z");
    private final KeptReplies replies = new KeptReplies(database, install(), () -> now);
    private final ObservedTime observed = new ObservedTime(database, tx -> now);

    @AfterEach
    void close() {
        database.close();
    }

    @Test
    void aReplyIsEncryptedAndErasedAfterTwoDaysButItsKeyStaysUsed() {
        assertEquals(SECRET, send(SECRET));
        byte[] stored = Database.await(
                database.read(tx -> tx.one("SELECT sealed FROM kept_replies", row -> row.bytes("sealed"))));
        assertFalse(new String(stored, ISO_8859_1).contains("secrets"));

        run(Duration.ofHours(48).minusMinutes(1));
        assertEquals(SECRET, send("a second meter"));
        run(Duration.ofMinutes(2));
        assertEquals(ERASED, send("a second meter"));
    }

    @Test
    void jumpsOfTheClockNeitherEraseAReplyNorKeepItForEver() {
        now = now.plus(Duration.ofDays(365));
        send(SECRET);
        for (int days : new int[] {-365, 2, 730, -732}) {
            now = now.plus(Duration.ofDays(days));
            run(Duration.ofHours(10));
            assertEquals(SECRET, send("a second meter"));
        }
        run(Duration.ofHours(10));
        assertEquals(ERASED, send("a second meter"));
    }

    @Test
    void aJumpThatIsShortEnoughToBeCountedErasesNothingWithinTheDay() {
        send(SECRET);
        run(Duration.ofHours(23));
        now = now.plus(Duration.ofHours(24));
        run(Duration.ofMinutes(59));

        assertEquals(SECRET, send("a second meter"));
    }

    @Test
    void aChangeIsUndoneWithItsKeyEvenIfItsFailureIsSwallowed() {
        assertThrows(
                Refusal.class,
                () -> send(() -> database.write(tx -> tx.update("INSERT INTO observed_time VALUES (1, 7, 7)"))
                        .<String>thenCompose(written -> database.write(tx -> {
                            throw Refusal.invalid("a later step");
                        }))
                        .exceptionally(failure -> "swallowed")));

        assertEquals(
                0, Database.await(database.<Long>read(tx -> tx.number("SELECT COUNT(*) AS n FROM observed_time"))));
        assertEquals(SECRET, send(SECRET));
    }

    private String send(String reply) {
        return send(() -> CompletableFuture.completedFuture(reply));
    }

    private String send(Supplier<CompletableFuture<String>> change) {
        return Database.await(new Repeats(database, replies)
                .once(
                        new KeyedRequest("user:ana", new IdempotencyKey("k"), KeyedRequest.EVERYWHERE, new byte[1]),
                        change,
                        reply -> Optional.of(reply.getBytes(UTF_8)),
                        kept -> CompletableFuture.completedFuture(
                                kept.map(bytes -> new String(bytes, UTF_8)).orElse(ERASED))));
    }

    private void run(Duration time) {
        observed.update();
        replies.eraseOld();
        for (long minute = 0; minute < time.toMinutes(); minute++) {
            now = now.plusSeconds(60);
            observed.update();
            replies.eraseOld();
        }
    }

    private SecurityModule install() {
        RandomGenerator random = new SplittableRandom(1);
        byte[] masterKey = new byte[SoftwareModule.KEY_BYTES];
        return Database.await(database.write(tx -> {
            SoftwareModule.install(tx, masterKey, random);
            return SoftwareModule.unlock(tx, masterKey, random).orElseThrow();
        }));
    }
}
