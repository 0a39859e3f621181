package org.prepago.server.audit;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Optional;

/** The inclusion and consistency proofs of RFC 9162, sections 2.1.3 and 2.1.4. Leaves are counted from 0. */
public final class MerklePaths {
    /** Gives the root of the leaves from one index up to, but not including, another. */
    public interface Subtrees {
        byte[] root(long from, long until);
    }

    private MerklePaths() {}

    /** The size of a tree's left subtree. */
    static long split(long size) {
        return Long.highestOneBit(size - 1);
    }

    public static List<byte[]> inclusion(Subtrees tree, long leaf, long size) {
        Deque<byte[]> path = new ArrayDeque<>();
        long from = 0;
        long until = size;
        while (until - from > 1) {
            long middle = from + split(until - from);
            if (leaf < middle) {
                path.push(tree.root(middle, until));
                until = middle;
            } else {
                path.push(tree.root(from, middle));
                from = middle;
            }
        }
        return List.copyOf(path);
    }

    public static List<byte[]> consistency(Subtrees tree, long earlier, long size) {
        Deque<byte[]> path = new ArrayDeque<>();
        long from = 0;
        long until = size;
        while (until != earlier) {
            long middle = from + split(until - from);
            if (earlier <= middle) {
                path.push(tree.root(middle, until));
                until = middle;
            } else {
                path.push(tree.root(from, middle));
                from = middle;
            }
        }
        if (from > 0) path.push(tree.root(from, until));
        return List.copyOf(path);
    }

    public static boolean includes(byte[] root, long size, long leaf, byte[] leafHash, List<byte[]> path) {
        return leaf >= 0
                && leaf < size
                && climb(leaf, size - 1, leafHash, path)
                        .filter(roots -> Arrays.equals(roots.whole(), root))
                        .isPresent();
    }

    public static boolean extendsTree(byte[] root, long size, byte[] earlierRoot, long earlier, List<byte[]> path) {
        if (earlier < 1 || earlier > size) return false;
        if (earlier == size) return path.isEmpty() && Arrays.equals(root, earlierRoot);
        List<byte[]> hashes = new ArrayList<>(path);
        if (Long.bitCount(earlier) == 1) hashes.add(0, earlierRoot);
        int level = Long.numberOfTrailingZeros(earlier);
        return !hashes.isEmpty()
                && climb((earlier - 1) >>> level, (size - 1) >>> level, hashes.get(0), hashes.subList(1, hashes.size()))
                        .filter(roots ->
                                Arrays.equals(roots.whole(), root) && Arrays.equals(roots.upToStart(), earlierRoot))
                        .isPresent();
    }

    /** The root of the whole tree, and of the tree that ends with the node where the climb began. */
    private record Roots(byte[] whole, byte[] upToStart) {}

    // Empty if the path is too long or too short for that place in the tree.
    private static Optional<Roots> climb(long start, long lastOfLevel, byte[] hash, List<byte[]> path) {
        long node = start;
        long last = lastOfLevel;
        Roots roots = new Roots(hash, hash);
        for (byte[] sibling : path) {
            if (last == 0) return Optional.empty();
            while (node == last && node % 2 == 0) {
                node /= 2;
                last /= 2;
            }
            roots = node % 2 == 1
                    ? new Roots(
                            MerkleTree.nodeHash(sibling, roots.whole()),
                            MerkleTree.nodeHash(sibling, roots.upToStart()))
                    : new Roots(MerkleTree.nodeHash(roots.whole(), sibling), roots.upToStart());
            node /= 2;
            last /= 2;
        }
        return last == 0 ? Optional.of(roots) : Optional.empty();
    }
}
