package org.prepago.server.audit;

import java.util.Arrays;
import org.prepago.server.store.Cursor;
import org.prepago.server.store.Transaction;

/** Rebuilds the Merkle tree from the numbered entries, and holds each checkpoint against it. */
public final class TreeCheck {
    /** How many entries are sealed, and by how many checkpoints. */
    public record Result(long sealed, long checkpoints) {}

    private TreeCheck() {}

    /** @throws BadRecord for the first entry or checkpoint that is missing or wrong */
    public static Result run(Transaction tx, byte[] publicKey) {
        MerkleTree tree = new MerkleTree();
        long count = 0;
        try (Cursor entries = tx.cursor(
                        "SELECT id, number, leaf FROM audit_entries WHERE number IS NOT NULL ORDER BY number");
                Cursor checkpoints = tx.cursor(Checkpoint.SELECT + " ORDER BY size")) {
            for (; checkpoints.next(); count++) extend(tree, entries, Checkpoint.read(checkpoints), publicKey);
            if (entries.next()) {
                throw new BadRecord("audit entry " + entries.number("number") + " (" + entries.text("id")
                        + ") is numbered, but no checkpoint covers it: a checkpoint was deleted");
            }
        }
        if (Sequencer.head(tx)
                .filter(head -> head.size() == tree.size() && Arrays.equals(head.frontier(), tree.frontier()))
                .isEmpty()) {
            throw new BadRecord("audit_head does not match the log's " + tree.size() + " sealed entries");
        }
        return new Result(tree.size(), count);
    }

    private static void extend(MerkleTree tree, Cursor entries, Checkpoint checkpoint, byte[] publicKey) {
        String name = "audit checkpoint " + checkpoint.size();
        if (!checkpoint.isSignedBy(publicKey)) throw new BadRecord(name + " has a wrong signature");
        if (checkpoint.previousSize() != tree.size()) {
            throw new BadRecord("audit checkpoint " + checkpoint.previousSize() + " is missing");
        }
        while (tree.size() < checkpoint.size()) {
            if (!entries.next() || entries.number("number") != tree.size() + 1) {
                throw new BadRecord("audit entry " + (tree.size() + 1) + " is missing");
            }
            tree.add(entries.bytes("leaf"));
        }
        if (!checkpoint.covers(tree)) {
            throw new BadRecord("audit entries " + (checkpoint.previousSize() + 1) + " to " + checkpoint.size()
                    + " are not those that " + name + " signed: they were reordered or replaced");
        }
    }
}
