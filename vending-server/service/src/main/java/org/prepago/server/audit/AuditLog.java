package org.prepago.server.audit;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import java.time.Instant;
import java.time.InstantSource;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import org.prepago.server.audit.keys.SecurityModule;
import org.prepago.server.store.Json;
import org.prepago.server.store.Transaction;

/** Writes each change's entry in the change's own transaction. The {@link Sequencer} numbers it afterwards. */
public final class AuditLog {
    /** The actor of a change that nobody asked for. */
    public static final String SERVER = "server";

    private final SecurityModule module;
    private final ChangeIds ids;
    private final LastStep lastStep;
    private final RandomGenerator random;
    private final Map<String, LongAdder> committed = new ConcurrentHashMap<>();
    private final ThreadLocal<@Nullable Consumer<String>> watcher = new ThreadLocal<>();

    /** An entry's first line. It is hashed, so its fields and their order never change. */
    private record Header(String id, String kind, String actor, long at) {}

    /** Adds the rows that depend on all that a change has done. */
    public interface LastStep {
        void finish(Change change, String kind);
    }

    /** For changes that move no money. */
    public AuditLog(SecurityModule module, InstantSource realTime, RandomGenerator random) {
        this(module, realTime, random, (change, kind) -> {});
    }

    public AuditLog(SecurityModule module, InstantSource realTime, RandomGenerator random, LastStep lastStep) {
        this.lastStep = lastStep;
        this.random = random;
        this.module = module;
        this.ids = new ChangeIds(realTime, random);
    }

    /**
     * Runs work that adds audited rows, and logs them. Work that adds none leaves no entry.
     *
     * @param kind a word for what happened, such as {@code sale}
     * @param actor the user or terminal that asked for it, or {@link #SERVER}
     */
    public <T> T record(Transaction tx, String kind, String actor, Instant at, Function<Change, T> work) {
        String id = ids.next();
        String header = Json.write(new Header(id, kind, actor, at.getEpochSecond()));
        Change change = new Change(tx, random, id, at, header);
        T result = work.apply(change);
        if (change.isEmpty()) return result;
        lastStep.finish(change, kind);

        String body = change.entry();
        byte[] leaf = MerkleTree.leafHash(body.getBytes(UTF_8));
        tx.send(
                "INSERT INTO audit_entries (id, leaf, mac, body) VALUES (?, ?, ?, ?)",
                id,
                leaf,
                module.auditMac(leaf),
                body);
        tx.afterCommit(committed.computeIfAbsent(kind, first -> new LongAdder())::increment);
        Optional.ofNullable(watcher.get()).ifPresent(told -> told.accept(id));
        return result;
    }

    /** Runs work on this thread, and tells of the id of each entry that it writes. */
    public <T> T watching(Consumer<String> entries, Supplier<T> work) {
        watcher.set(entries);
        try {
            return work.get();
        } finally {
            watcher.remove();
        }
    }

    /** When a change was made, by the billing clock. */
    public static Instant timeOf(Transaction tx, String change) {
        return Instant.ofEpochSecond(header(tx, change).required("at").longValue());
    }

    public static Authorship authorOf(Transaction tx, String change) {
        JsonNode header = header(tx, change);
        return new Authorship(
                header.required("actor").asText(),
                Instant.ofEpochSecond(header.required("at").longValue()));
    }

    public static String kindOf(Transaction tx, String change) {
        return header(tx, change).required("kind").asText();
    }

    private static JsonNode header(Transaction tx, String change) {
        String entry = tx.one("SELECT body FROM audit_entries WHERE id = ?", row -> row.text("body"), change);
        try {
            return Json.MAPPER.readTree(entry.lines().findFirst().orElse(""));
        } catch (JsonProcessingException e) {
            throw new IllegalStateException("audit entry " + change + " is damaged", e);
        }
    }

    /** When the newest entry was written, by the real clock. */
    public static Instant lastWritten(Transaction tx) {
        return ChangeIds.timeOf(tx.one("SELECT MAX(id) AS id FROM audit_entries", row -> row.text("id")));
    }

    /** How many changes of each kind have been committed through this object. */
    public Map<String, LongAdder> committed() {
        return committed;
    }
}
