package org.prepago.server.audit;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.time.Instant;
import java.util.Arrays;
import java.util.Base64;
import org.bouncycastle.crypto.params.Ed25519PublicKeyParameters;
import org.bouncycastle.crypto.signers.Ed25519Signer;
import org.prepago.server.keys.SecurityModule;
import org.prepago.server.store.Row;
import org.prepago.server.store.Transaction;

/** A signed statement of the tree's root. It names the one before it, so that a dropped checkpoint shows too. */
record Checkpoint(long size, long previousSize, long signedAt, byte[] root, byte[] signature) {
    static final String SELECT = "SELECT size, previous_size, signed_at, root, signature FROM audit_checkpoints";

    static Checkpoint read(Row row) {
        return new Checkpoint(
                row.number("size"),
                row.number("previous_size"),
                row.number("signed_at"),
                row.bytes("root"),
                row.bytes("signature"));
    }

    static Checkpoint sign(SecurityModule module, MerkleTree tree, long previousSize, Instant now) {
        byte[] root = tree.root();
        byte[] signature = module.sign(text(tree.size(), previousSize, now.getEpochSecond(), root));
        return new Checkpoint(tree.size(), previousSize, now.getEpochSecond(), root, signature);
    }

    boolean isSignedBy(byte[] publicKey) {
        byte[] text = text(size, previousSize, signedAt, root);
        Ed25519Signer verifier = new Ed25519Signer();
        verifier.init(false, new Ed25519PublicKeyParameters(publicKey));
        verifier.update(text, 0, text.length);
        return verifier.verifySignature(signature);
    }

    boolean covers(MerkleTree tree) {
        return size == tree.size() && Arrays.equals(root, tree.root());
    }

    void store(Transaction tx) {
        tx.update(
                "INSERT INTO audit_checkpoints (size, previous_size, signed_at, root, signature) VALUES (?, ?, ?, ?, ?)",
                size,
                previousSize,
                signedAt,
                root,
                signature);
    }

    private static byte[] text(long size, long previousSize, long signedAt, byte[] root) {
        return ("prepago-audit-1\n" + size + "\n" + Base64.getEncoder().encodeToString(root) + "\n" + previousSize
                        + "\n" + signedAt + "\n")
                .getBytes(US_ASCII);
    }
}
