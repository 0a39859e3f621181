package org.prepago.server.audit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.prepago.server.audit.keys.Sha256;

class MerklePathsTest {
    private static final int SIZES = 34;

    private static byte[] leaf(long index) {
        return Sha256.of(new byte[] {0, (byte) index});
    }

    // The definition in section 2.1.1 of the RFC, word for word.
    private static byte[] root(long from, long until) {
        if (until - from == 1) return leaf(from);
        long half = 1;
        while (half * 2 < until - from) half *= 2;
        return Sha256.of(new byte[] {1}, root(from, from + half), root(from + half, until));
    }

    private static String named(List<byte[]> path) {
        Map<String, byte[]> nodes = new LinkedHashMap<>();
        for (int i = 0; i < 6; i++) nodes.put("" + (char) ('a' + i), leaf(i));
        nodes.putAll(Map.of(
                "g", root(0, 2), "h", root(2, 4), "i", root(4, 6), "j", leaf(6), "k", root(0, 4), "l", root(4, 7)));
        return path.stream()
                .flatMap(hash -> nodes.keySet().stream().filter(name -> Arrays.equals(hash, nodes.get(name))))
                .collect(Collectors.joining());
    }

    /** The tree of seven leaves in section 2.1.5. */
    @Test
    void pathsAreThoseOfTheRfcsExample() {
        assertEquals(
                List.of("bhl", "cgl", "fjk", "ik"),
                Stream.of(0, 3, 4, 6)
                        .map(leaf -> named(MerklePaths.inclusion(MerklePathsTest::root, leaf, 7)))
                        .toList());
        assertEquals(
                List.of("cdgl", "l", "ijk"),
                Stream.of(3, 4, 6)
                        .map(size -> named(MerklePaths.consistency(MerklePathsTest::root, size, 7)))
                        .toList());
    }

    @Test
    void anInclusionPathFitsItsOwnLeafAndPlaceAndNoOther() {
        for (int size = 1; size <= SIZES; size++) {
            byte[] root = root(0, size);
            for (int leaf = 0; leaf < size; leaf++) {
                List<byte[]> path = MerklePaths.inclusion(MerklePathsTest::root, leaf, size);
                for (int place = -1; place <= size; place++) {
                    assertEquals(place == leaf, MerklePaths.includes(root, size, place, leaf(leaf), path));
                }
                assertFalse(MerklePaths.includes(root, size, leaf, leaf(leaf + 1), path));
                for (List<byte[]> bad : altered(path))
                    assertFalse(MerklePaths.includes(root, size, leaf, leaf(leaf), bad));
            }
        }
    }

    @Test
    void aConsistencyPathFitsItsTwoTreesAndNoOther() {
        for (int size = 1; size <= SIZES; size++) {
            byte[] root = root(0, size);
            for (int earlier = 1; earlier <= size; earlier++) {
                List<byte[]> path = MerklePaths.consistency(MerklePathsTest::root, earlier, size);
                byte[] before = root(0, earlier);
                assertTrue(MerklePaths.extendsTree(root, size, before, earlier, path));
                assertFalse(MerklePaths.extendsTree(root, size, root(1, earlier + 1), earlier, path));
                assertFalse(MerklePaths.extendsTree(root(1, size + 1), size, before, earlier, path));
                for (List<byte[]> bad : altered(path))
                    assertFalse(MerklePaths.extendsTree(root, size, before, earlier, bad));
            }
        }
    }

    private static List<List<byte[]>> altered(List<byte[]> path) {
        List<List<byte[]>> all = new ArrayList<>();
        all.add(Stream.concat(path.stream(), Stream.of(leaf(99))).toList());
        for (int i = 0; i < path.size(); i++) {
            List<byte[]> changed = new ArrayList<>(path);
            changed.set(i, leaf(99));
            all.add(changed);
            all.add(path.subList(0, i));
        }
        return all;
    }
}
