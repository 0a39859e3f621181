package org.prepago.server.audit;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class MerkleTreeTest {
    @Test
    void everySizeMatchesTheRecursiveDefinitionOfRfc9162EvenAfterResuming() throws GeneralSecurityException {
        List<byte[]> entries = new ArrayList<>();
        MerkleTree tree = new MerkleTree();
        for (int size = 0; size <= 70; size++) {
            assertArrayEquals(treeHash(entries), tree.root(), "size " + size);
            entries.add(("entry " + size).getBytes(UTF_8));
            tree = MerkleTree.resume(tree.size(), tree.frontier()).orElseThrow();
            tree.add(MerkleTree.leafHash(entries.get(size)));
        }
    }

    private static byte[] treeHash(List<byte[]> entries) throws GeneralSecurityException {
        MessageDigest sha = MessageDigest.getInstance("SHA-256");
        if (entries.size() == 1) {
            sha.update((byte) 0);
            sha.update(entries.get(0));
        } else if (entries.size() > 1) {
            int split = Integer.highestOneBit(entries.size() - 1);
            sha.update((byte) 1);
            sha.update(treeHash(entries.subList(0, split)));
            sha.update(treeHash(entries.subList(split, entries.size())));
        }
        return sha.digest();
    }
}
