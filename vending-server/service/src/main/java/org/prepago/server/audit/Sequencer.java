package org.prepago.server.audit;

import java.time.InstantSource;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.prepago.server.audit.keys.SecurityModule;
import org.prepago.server.store.Batch;
import org.prepago.server.store.Database;
import org.prepago.server.store.Transaction;

/** Numbers the entries that are committed, and signs a checkpoint over them. Several servers may each run one. */
public final class Sequencer {
    // Sales wait behind this transaction on SQLite, so it stays short.
    private static final int MAX_BATCH = 2000;

    private final Database database;
    private final SecurityModule module;
    private final InstantSource realTime;

    private record Unsigned(String id, byte[] leaf) {}

    public Sequencer(Database database, SecurityModule module, InstantSource realTime) {
        this.database = database;
        this.module = module;
        this.realTime = realTime;
    }

    /** Signs a checkpoint that covers every entry that is committed now. With none waiting, it writes nothing. */
    public void signCheckpoint() {
        Database.await(signSoon());
    }

    /** As {@link #signCheckpoint}, without waiting. */
    public CompletableFuture<Boolean> signSoon() {
        return database.read(tx -> !unsigned(tx, 1).isEmpty()).thenCompose(this::signIf);
    }

    private CompletableFuture<Boolean> signIf(boolean waiting) {
        if (!waiting) return CompletableFuture.completedFuture(true);
        return database.write(this::signBatch).thenCompose(count -> signIf(count == MAX_BATCH));
    }

    private int signBatch(Transaction tx) {
        lock(tx);
        List<Unsigned> entries = unsigned(tx, MAX_BATCH);
        if (entries.isEmpty()) return 0;

        MerkleTree tree = signedTree(tx);
        long previousSize = tree.size();
        Batch batch = tx.batch();
        batch.begin(Batch.Stage.WRITING);
        for (Unsigned entry : entries) {
            Transaction one = batch.join();
            tree.add(
                    entry.leaf(),
                    node -> one.send(
                            "INSERT INTO audit_nodes (size, level, hash) VALUES (?, ?, ?)",
                            node.size(),
                            node.level(),
                            node.hash()));
            one.send("UPDATE audit_entries SET number = ? WHERE id = ?", tree.size(), entry.id());
        }
        batch.finish();
        Checkpoint.sign(module, tree, previousSize, realTime.instant()).store(tx);
        tx.update("UPDATE audit_head SET size = ?, frontier = ?", tree.size(), tree.frontier());
        return entries.size();
    }

    // Ids commit out of order, so this asks for what has no number, and never for what follows the last id seen.
    private static List<Unsigned> unsigned(Transaction tx, int limit) {
        List<Unsigned> entries = tx.list(
                "SELECT id, leaf FROM audit_entries WHERE number IS NULL LIMIT ?",
                row -> new Unsigned(row.text("id"), row.bytes("leaf")),
                limit);
        return entries.stream().sorted(Comparator.comparing(Unsigned::id)).toList();
    }

    // Signing on top of a head that someone has edited would make the edit look genuine.
    private MerkleTree signedTree(Transaction tx) {
        Optional<Checkpoint> last = Checkpoint.latest(tx);
        return head(tx).filter(tree -> last.map(signed -> signed.covers(tree) && signed.isSignedBy(module.publicKey()))
                        .orElse(tree.size() == 0))
                .orElseThrow(() -> new IllegalStateException(
                        "the audit log does not match its last checkpoint: run 'prepago audit verify'"));
    }

    static Optional<MerkleTree> head(Transaction tx) {
        return tx.first(
                        "SELECT size, frontier FROM audit_head",
                        row -> MerkleTree.resume(
                                row.number("size"),
                                row.optionalBytes("frontier").orElse(new byte[0])))
                .flatMap(tree -> tree);
    }

    /** Keeps every other server's sequencer waiting until this transaction ends. */
    public static void lock(Transaction tx) {
        tx.lock("SELECT id FROM audit_head WHERE id = ?", 1);
    }
}
