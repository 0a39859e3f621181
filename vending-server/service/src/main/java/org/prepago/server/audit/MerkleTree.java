package org.prepago.server.audit;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.prepago.server.audit.keys.Sha256;

/** The Merkle tree of RFC 9162, section 2.1. It keeps only the roots of its full subtrees: one for each bit of its size. */
public final class MerkleTree {
    public static final int HASH_BYTES = 32;
    /** The least number of leaves whose root is worth storing. */
    public static final int LARGE_SUBTREE = 256;

    private static final byte[] LEAF = {0};
    private static final byte[] NODE = {1};

    private final List<byte[]> subtrees = new ArrayList<>();
    private long size;

    /** The root of a large subtree: the 2^level leaves that brought the tree to that size. */
    record Node(long size, int level, byte[] hash) {}

    /** Takes up a tree from its {@link #frontier}; empty if that doesn't fit the size. */
    static Optional<MerkleTree> resume(long size, byte[] frontier) {
        if (frontier.length != Long.bitCount(size) * HASH_BYTES) return Optional.empty();
        MerkleTree tree = new MerkleTree();
        tree.size = size;
        for (int at = 0; at < frontier.length; at += HASH_BYTES) {
            tree.subtrees.add(Arrays.copyOfRange(frontier, at, at + HASH_BYTES));
        }
        return Optional.of(tree);
    }

    public static byte[] leafHash(byte[] entry) {
        return Sha256.of(LEAF, entry);
    }

    public static byte[] nodeHash(byte[] left, byte[] right) {
        return Sha256.of(NODE, left, right);
    }

    public void add(byte[] leafHash) {
        add(leafHash, node -> {});
    }

    /** @param completed is given each large subtree that this leaf completes, smallest first */
    void add(byte[] leafHash, Consumer<Node> completed) {
        byte[] hash = leafHash;
        size++;
        for (int level = 1; level <= Long.numberOfTrailingZeros(size); level++) {
            hash = nodeHash(subtrees.remove(subtrees.size() - 1), hash);
            if (1L << level >= LARGE_SUBTREE) completed.accept(new Node(size, level, hash));
        }
        subtrees.add(hash);
    }

    public long size() {
        return size;
    }

    public byte[] root() {
        if (subtrees.isEmpty()) return Sha256.of();
        byte[] hash = subtrees.get(subtrees.size() - 1);
        for (int i = subtrees.size() - 2; i >= 0; i--) hash = nodeHash(subtrees.get(i), hash);
        return hash;
    }

    public byte[] frontier() {
        ByteBuffer bytes = ByteBuffer.allocate(subtrees.size() * HASH_BYTES);
        subtrees.forEach(bytes::put);
        return bytes.array();
    }
}
