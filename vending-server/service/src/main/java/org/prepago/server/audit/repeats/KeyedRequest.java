package org.prepago.server.audit.repeats;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import org.prepago.server.store.Code;
import org.prepago.server.store.Refusal;
import org.prepago.server.store.Transaction;

/** A request with an idempotency key. Its row is kept for good, so that a repeat is one however late it comes. */
public final class KeyedRequest {
    /** The scope of a key that its caller may use for no other request. */
    public static final String EVERYWHERE = "";

    private static final byte[] ERASED = "erased".getBytes(StandardCharsets.US_ASCII);

    private final String caller;
    private final IdempotencyKey key;
    private final String scope;
    private final byte[] fingerprint;

    /**
     * @param scope {@link #EVERYWHERE}, or the name of a range of requests: one key may be used once in each such range
     * @param fingerprint equal for two requests that mean the same
     */
    public KeyedRequest(String caller, IdempotencyKey key, String scope, byte[] fingerprint) {
        this.caller = caller;
        this.key = key;
        this.scope = scope;
        this.fingerprint = fingerprint;
    }

    /** Whether the caller has used a key in a way that leaves it free for nothing else. */
    public static boolean isTaken(Transaction tx, String caller, IdempotencyKey key) {
        return tx.first(
                        "SELECT scope FROM request_keys WHERE caller = ? AND idempotency_key = ? AND scope = ''",
                        row -> true,
                        caller,
                        key.stored())
                .isPresent();
    }

    boolean isRepeat(Transaction tx) {
        boolean taken = isTaken(tx, caller, key);
        checkNotReused(tx);
        return taken;
    }

    /** Gives false for a repeat. On PostgreSQL the insert waits for a first request that is still under way. */
    boolean takeKey(Transaction tx) {
        int added = tx.update(
                "INSERT INTO request_keys (caller, idempotency_key, scope, fingerprint) VALUES (?, ?, ?, ?) ON CONFLICT DO NOTHING",
                caller,
                key.stored(),
                scope,
                fingerprint);
        checkNotReused(tx);
        return added == 1;
    }

    void checkNotReused(Transaction tx) {
        List<byte[]> earlier = tx.list(
                "SELECT fingerprint FROM request_keys WHERE caller = ? AND idempotency_key = ? AND (scope IN ('', ?) OR ? = '')",
                row -> row.bytes("fingerprint"),
                caller,
                key.stored(),
                scope,
                scope);
        if (earlier.stream().anyMatch(stored -> Arrays.equals(stored, ERASED))) {
            throw new Refusal(
                    Code.ALREADY_EXISTS,
                    "the request with this key was carried out, and its customer's data has been erased since; nothing was done again");
        }
        if (earlier.stream().anyMatch(stored -> !Arrays.equals(stored, fingerprint)))
            throw Refusal.keyReused(key.value());
    }

    /** @param place as {@link #place} gave it */
    static void eraseFingerprint(Transaction tx, String place) {
        List<String> parts = List.of(place.split("\n", -1));
        tx.update(
                "UPDATE request_keys SET fingerprint = ? WHERE caller = ? AND scope = ? AND idempotency_key = ?",
                ERASED,
                parts.get(1),
                parts.get(2),
                parts.get(3));
    }

    /** No part can hold a line break, so no two requests have one place. */
    public String place() {
        return String.join("\n", "reply", caller, scope, key.stored());
    }
}
