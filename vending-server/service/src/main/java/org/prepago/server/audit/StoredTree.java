package org.prepago.server.audit;

import java.util.Optional;
import org.prepago.server.store.Transaction;

/** The signed log's tree: large subtrees from their stored roots, and small ones from their leaves. */
public record StoredTree(Transaction tx) implements MerklePaths.Subtrees {
    @Override
    public byte[] root(long from, long until) {
        long size = until - from;
        if (size >= MerkleTree.LARGE_SUBTREE && Long.bitCount(size) == 1) {
            Optional<byte[]> stored = tx.first(
                    "SELECT hash FROM audit_nodes WHERE size = ? AND level = ?",
                    row -> row.bytes("hash"),
                    until,
                    Long.numberOfTrailingZeros(size));
            if (stored.isPresent()) return stored.get();
        }
        if (size > MerkleTree.LARGE_SUBTREE) {
            long middle = from + MerklePaths.split(size);
            return MerkleTree.nodeHash(root(from, middle), root(middle, until));
        }
        MerkleTree tree = new MerkleTree();
        tx.list(
                        "SELECT leaf FROM audit_entries WHERE number > ? AND number <= ? ORDER BY number",
                        row -> row.bytes("leaf"),
                        from,
                        until)
                .forEach(tree::add);
        return tree.root();
    }
}
