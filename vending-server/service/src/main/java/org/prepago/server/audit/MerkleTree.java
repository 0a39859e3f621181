package org.prepago.server.audit;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.prepago.server.keys.Sha256;

/** The Merkle tree of RFC 9162, section 2.1. It keeps only the roots of its full subtrees: one for each bit of its size. */
final class MerkleTree {
    private static final int HASH_BYTES = 32;
    private static final byte[] LEAF = {0};
    private static final byte[] NODE = {1};

    private final List<byte[]> subtrees = new ArrayList<>();
    private long size;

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

    static byte[] leafHash(byte[] entry) {
        return Sha256.of(LEAF, entry);
    }

    void add(byte[] leafHash) {
        byte[] hash = leafHash;
        for (long carry = size; (carry & 1) == 1; carry >>>= 1) {
            hash = Sha256.of(NODE, subtrees.remove(subtrees.size() - 1), hash);
        }
        subtrees.add(hash);
        size++;
    }

    long size() {
        return size;
    }

    byte[] root() {
        if (subtrees.isEmpty()) return Sha256.of();
        byte[] hash = subtrees.get(subtrees.size() - 1);
        for (int i = subtrees.size() - 2; i >= 0; i--) hash = Sha256.of(NODE, subtrees.get(i), hash);
        return hash;
    }

    byte[] frontier() {
        ByteBuffer bytes = ByteBuffer.allocate(subtrees.size() * HASH_BYTES);
        subtrees.forEach(bytes::put);
        return bytes.array();
    }
}
