package org.prepago.server.audit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.prepago.server.store.Cursor;
import org.prepago.server.store.Transaction;

/** Rebuilds the Merkle tree from the numbered entries, and holds each checkpoint and stored node against it. */
public final class TreeCheck {
    private final MerkleTree tree;
    private final Cursor entries;
    private final Cursor nodes;
    private final long nodesAfter;
    private final KeptCheckpoints kept;

    /** The tree of all the signed entries, and how many checkpoints were checked. */
    public record Result(MerkleTree tree, long checkpoints) {
        public long signed() {
            return tree.size();
        }
    }

    private TreeCheck(MerkleTree tree, Cursor entries, Cursor nodes, long nodesAfter, KeptCheckpoints kept) {
        this.tree = tree;
        this.entries = entries;
        this.nodes = nodes;
        this.nodesAfter = nodesAfter;
        this.kept = kept;
    }

    /** @throws BadRecord for the first entry or checkpoint that is missing or wrong */
    public static Result run(Transaction tx, byte[] publicKey, List<Checkpoint> kept) {
        return extend(tx, publicKey, new MerkleTree(), new KeptCheckpoints(kept, publicKey));
    }

    /** Checks only what follows a checkpoint, from the frontier that its tree had. */
    public static Result after(
            Transaction tx, byte[] publicKey, Checkpoint start, byte[] frontier, List<Checkpoint> kept) {
        long size = Checkpoint.latest(tx).map(Checkpoint::size).orElse(0L);
        if (size < start.size()) throw KeptCheckpoints.truncated(size, start);
        MerkleTree tree = MerkleTree.resume(start.size(), frontier).orElseThrow();
        Checkpoint stored = tx.first(Checkpoint.SELECT + " WHERE size = ?", Checkpoint::read, start.size())
                .filter(found -> found.covers(tree))
                .orElseThrow(() -> KeptCheckpoints.rewritten(start));
        stored.check(publicKey, tree, start.previousSize());
        KeptCheckpoints signed = new KeptCheckpoints(kept, publicKey);
        signed.startAt(start, new StoredTree(tx));
        return extend(tx, publicKey, tree, signed);
    }

    private static Result extend(Transaction tx, byte[] publicKey, MerkleTree tree, KeptCheckpoints kept) {
        // A full run must also meet what was slipped in before the first entry.
        long from = tree.size() == 0 ? Long.MIN_VALUE : tree.size() + 1;
        long nodesAfter = tx.first("SELECT nodes_after FROM audit_head", row -> row.number("nodes_after"))
                .orElseThrow(() -> new BadRecord("the audit_head row was deleted"));
        try (Cursor entries = tx.cursor(
                        "SELECT number, leaf, id FROM audit_entries WHERE number >= ? ORDER BY number", from);
                Cursor nodes = tx.cursor(
                        "SELECT size, level, hash FROM audit_nodes WHERE size >= ? ORDER BY size, level", from);
                Cursor checkpoints = tx.cursor(Checkpoint.SELECT + " WHERE size >= ? ORDER BY size", from)) {
            TreeCheck check = new TreeCheck(tree, entries, nodes, nodesAfter, kept);
            long count = 0;
            for (; checkpoints.next(); count++) check.extendTo(Checkpoint.read(checkpoints), publicKey);
            check.finish(tx);
            return new Result(tree, count);
        }
    }

    private void extendTo(Checkpoint checkpoint, byte[] publicKey) {
        long before = tree.size();
        List<MerkleTree.Node> made = new ArrayList<>();
        while (tree.size() < checkpoint.size()
                && entries.next()
                && entries.value(1) instanceof Long number
                && number == tree.size() + 1) {
            tree.add(entries.bytes("leaf"), made::add);
            kept.reached(tree);
        }
        checkpoint.check(publicKey, tree, before);
        made.forEach(this::checkNode);
    }

    private void checkNode(MerkleTree.Node node) {
        if (node.size() <= nodesAfter) return;
        if (!nodes.next()
                || nodes.number("size") != node.size()
                || nodes.number("level") != node.level()
                || !Arrays.equals(nodes.bytes("hash"), node.hash())) {
            throw new BadRecord(
                    "the audit_nodes row of level {0} at entry {1} is missing or wrong", node.level(), node.size());
        }
    }

    private void finish(Transaction tx) {
        if (entries.next()) {
            throw new BadRecord(
                    "audit entry {0} ({1}) is numbered, but no checkpoint covers it: a checkpoint was deleted",
                    entries.number("number"), entries.text("id"));
        }
        if (nodes.next()) throw new BadRecord("the audit_nodes row at entry {0} was inserted", nodes.number("size"));
        boolean matches = Sequencer.head(tx)
                .filter(head -> head.size() == tree.size() && Arrays.equals(head.frontier(), tree.frontier()))
                .isPresent();
        if (!matches || nodesAfter > tree.size()) {
            throw new BadRecord("audit_head does not match the log's {0} signed entries", tree.size());
        }
        kept.endedAt(tree.size());
    }
}
