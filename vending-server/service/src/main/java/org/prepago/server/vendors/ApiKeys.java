package org.prepago.server.vendors;

import java.nio.ByteBuffer;
import java.util.Base64;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.random.RandomGenerator;
import org.prepago.server.audit.AuditedTable;
import org.prepago.server.audit.Change;
import org.prepago.server.keys.Sha256;
import org.prepago.server.refusal.Code;
import org.prepago.server.refusal.Refusal;
import org.prepago.server.store.Database;

/** Bearer keys. Each is 256 random bits, so a plain hash is enough to store it by. */
public final class ApiKeys {
    private static final String ADMIN = "admin";
    private static final int KEY_BYTES = 32;

    private final Database database;
    private final Map<ByteBuffer, Caller> known = new ConcurrentHashMap<>();

    public ApiKeys(Database database) {
        this.database = database;
    }

    public static String generate(RandomGenerator random) {
        byte[] bytes = new byte[KEY_BYTES];
        random.nextBytes(bytes);
        return "ppg_" + Base64.getUrlEncoder().withoutPadding().encodeToString(bytes);
    }

    public static boolean isWellFormed(String key) {
        return key.matches("ppg_[\\w-]{43}");
    }

    public static void addAdmin(Change change, String key, Terminal terminal) {
        change.add(AuditedTable.API_KEYS, ADMIN, ADMIN, terminal.id(), Sha256.of(key));
    }

    public CompletableFuture<Caller> authenticate(String key) {
        byte[] hash = Sha256.of(key);
        Caller caller = known.get(ByteBuffer.wrap(hash));
        if (caller != null) return CompletableFuture.completedFuture(caller);
        return database.read(tx -> {
            Caller found = tx.first(
                            "SELECT k.id, k.terminal_id, t.vendor_id FROM api_keys k"
                                    + " JOIN terminals t ON t.id = k.terminal_id WHERE k.hash = ?",
                            row -> new Caller(
                                    row.text("id"), new Terminal(row.text("terminal_id"), row.text("vendor_id"))),
                            hash)
                    .orElseThrow(() -> new Refusal(Code.UNAUTHENTICATED, "the key is not one of this server's"));
            known.put(ByteBuffer.wrap(hash), found);
            return found;
        });
    }
}
