package org.prepago.server.audit.repeats;

import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.prepago.server.audit.ObservedTime;
import org.prepago.server.audit.keys.SecurityModule;
import org.prepago.server.store.Cursor;
import org.prepago.server.store.Database;
import org.prepago.server.store.Transaction;

/**
 * Replies that a repeat may ask for. They may hold secrets, so they are encrypted, and later erased. The clock may be wrong,
 * so a reply must be a day old both by its date and by the {@link ObservedTime}.
 */
public final class KeptReplies {
    public static final Duration KEPT = Duration.ofHours(24);

    /** How often to call {@link #eraseOld}. */
    public static final Duration PAUSE = Duration.ofMinutes(1);

    private static final int ERASED_AT_ONCE = 100;

    private final Database database;
    private final SecurityModule module;
    private final InstantSource realTime;

    public KeptReplies(Database database, SecurityModule module, InstantSource realTime) {
        this.database = database;
        this.module = module;
        this.realTime = realTime;
    }

    void keep(Transaction tx, String place, byte[] reply) {
        tx.update(
                "INSERT INTO kept_replies (place, at, observed_at, sealed) VALUES (?, ?, " + ObservedTime.SECONDS
                        + ", ?)",
                place,
                realTime.instant().getEpochSecond(),
                module.encrypt(reply, place));
    }

    Optional<byte[]> find(Transaction tx, String place) {
        return tx.first("SELECT sealed FROM kept_replies WHERE place = ?", row -> row.bytes("sealed"), place)
                .map(bytes -> module.decrypt(bytes, place));
    }

    /** Keeps a secret for the one who made it, as long as a reply is kept. */
    public CompletableFuture<Boolean> hold(String caller, String name, byte[] secret) {
        return database.write(tx -> {
            keep(tx, placeOfSecret(caller, name), secret);
            return true;
        });
    }

    public CompletableFuture<Optional<byte[]>> held(String caller, String name) {
        return database.read(tx -> find(tx, placeOfSecret(caller, name)));
    }

    public CompletableFuture<Boolean> release(String caller, String name) {
        return database.write(
                tx -> tx.update("DELETE FROM kept_replies WHERE place = ?", placeOfSecret(caller, name)) > 0);
    }

    // It has the parts of a request's place, so that an erasure can treat both alike.
    private static String placeOfSecret(String caller, String name) {
        return String.join("\n", "secret", caller, "secret", name);
    }

    /** It reads every reply that is kept, which is about a day's. */
    List<String> placesThatHold(Transaction tx, List<String> texts) {
        List<String> places = new ArrayList<>();
        try (Cursor row = tx.cursor("SELECT place, sealed FROM kept_replies")) {
            while (row.next()) {
                String reply =
                        new String(module.decrypt(row.bytes("sealed"), row.text("place")), StandardCharsets.UTF_8);
                if (texts.stream().anyMatch(reply::contains)) places.add(row.text("place"));
            }
        }
        return places;
    }

    public void eraseOld() {
        boolean any = Database.await(database.read(tx ->
                tx.first("SELECT at FROM kept_replies LIMIT 1", row -> true).isPresent()));
        while (any) any = Database.await(database.write(this::eraseOld)) == ERASED_AT_ONCE;
    }

    private int eraseOld(Transaction tx) {
        // The count may hold one false step. The date may differ either way, since the clock may have been ahead.
        return tx.update(
                "DELETE FROM kept_replies WHERE place IN (SELECT place FROM kept_replies"
                        + " WHERE observed_at <= ? AND ABS(at - ?) >= ? LIMIT ?)",
                ObservedTime.seconds(tx) - KEPT.plus(ObservedTime.LONGEST_STEP).toSeconds(),
                realTime.instant().getEpochSecond(),
                KEPT.toSeconds(),
                ERASED_AT_ONCE);
    }
}
