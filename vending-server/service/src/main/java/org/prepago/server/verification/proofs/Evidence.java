package org.prepago.server.verification.proofs;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import java.util.List;
import java.util.Optional;
import org.bouncycastle.math.ec.rfc8032.Ed25519;
import org.prepago.server.audit.BadRecord;
import org.prepago.server.audit.Checkpoint;
import org.prepago.server.audit.KeptCheckpoints;
import org.prepago.server.audit.MerkleTree;

/** A small document that is checked with the log's public key alone. */
public sealed interface Evidence {
    /** What vouches for it. */
    Checkpoint checkpoint();

    ObjectNode toJson();

    /**
     * Says what it proves.
     *
     * @param kept checkpoints from an earlier time
     * @throws BadRecord if it does not
     * @throws IllegalArgumentException if it can't be held against those
     */
    String check(byte[] publicKey, List<Checkpoint> kept);

    /** @throws IllegalArgumentException naming what is malformed */
    static Evidence parse(String text) {
        JsonNode json = Json.parse(text);
        return switch (json.path("format").asText()) {
            case Signed.FORMAT -> new Signed(Signed.read(json));
            case Inclusion.FORMAT ->
                new Inclusion(
                        Entry.parse(Optional.of(Json.number(json, "number")), Json.text(json, "entry")),
                        readPath(json),
                        Signed.read(json.path("checkpoint")));
            case Consistency.FORMAT ->
                new Consistency(Json.number(json, "from_size"), readPath(json), Signed.read(json.path("checkpoint")));
            default ->
                throw new IllegalArgumentException("its format is not that of a checkpoint, a proof or an export");
        };
    }

    private static List<byte[]> readPath(JsonNode json) {
        if (!json.path("path").isArray()) throw new IllegalArgumentException("path must be a list");
        return json.get("path")
                .valueStream()
                .map(hash -> Json.bytes(hash, "each step of path", MerkleTree.HASH_BYTES))
                .toList();
    }

    private static ObjectNode withPath(ObjectNode json, List<byte[]> path, Checkpoint checkpoint) {
        path.stream().map(Json::base64).forEach(json.putArray("path")::add);
        return json.set("checkpoint", new Signed(checkpoint).toJson());
    }

    private static String signedLog(Checkpoint checkpoint, byte[] publicKey) {
        if (!checkpoint.isSignedBy(publicKey)) {
            throw new BadRecord("checkpoint " + checkpoint.size() + " was not signed with this key");
        }
        return "the log of " + checkpoint.size() + " entries that was signed at "
                + Instant.ofEpochSecond(checkpoint.signedAt());
    }

    private static void needsNone(List<Checkpoint> kept) {
        if (!kept.isEmpty()) {
            throw new IllegalArgumentException(
                    "only a consistency proof or an export can be held against a kept checkpoint");
        }
    }

    /** A checkpoint by itself, to keep. */
    record Signed(Checkpoint checkpoint) implements Evidence {
        static final String FORMAT = "prepago-checkpoint-1";

        static Checkpoint read(JsonNode json) {
            try {
                return new Checkpoint(
                        Json.number(json, "size"),
                        Json.number(json, "previous_size"),
                        OffsetDateTime.parse(Json.text(json, "signed_at")).toEpochSecond(),
                        Json.bytes(json.path("root"), "root", MerkleTree.HASH_BYTES),
                        Json.bytes(json.path("signature"), "signature", Ed25519.SIGNATURE_SIZE));
            } catch (DateTimeParseException e) {
                throw new IllegalArgumentException("signed_at must be an ISO 8601 time with an offset", e);
            }
        }

        @Override
        public ObjectNode toJson() {
            return Json.document(FORMAT)
                    .put("size", checkpoint.size())
                    .put("root", Json.base64(checkpoint.root()))
                    .put("previous_size", checkpoint.previousSize())
                    .put(
                            "signed_at",
                            Instant.ofEpochSecond(checkpoint.signedAt()).toString())
                    .put("signature", Json.base64(checkpoint.signature()));
        }

        @Override
        public String check(byte[] publicKey, List<Checkpoint> kept) {
            needsNone(kept);
            return "This is the checkpoint of " + signedLog(checkpoint, publicKey) + ".";
        }
    }

    /** That an entry is in the log. */
    record Inclusion(Entry entry, List<byte[]> path, Checkpoint checkpoint) implements Evidence {
        static final String FORMAT = "prepago-inclusion-1";

        @Override
        public ObjectNode toJson() {
            return withPath(
                    Json.document(FORMAT)
                            .put("number", entry.number().orElseThrow())
                            .put("entry", entry.text()),
                    path,
                    checkpoint);
        }

        @Override
        public String check(byte[] publicKey, List<Checkpoint> kept) {
            needsNone(kept);
            String log = signedLog(checkpoint, publicKey);
            long number = entry.number().orElseThrow();
            if (!MerklePaths.includes(checkpoint.root(), checkpoint.size(), number - 1, entry.leafHash(), path)) {
                throw new BadRecord("this is not entry " + number + " of " + log);
            }
            return "The " + entry.kind() + " " + entry.id() + " is entry " + number + " of " + log + ".";
        }
    }

    /** That the log only grew since it had so many entries. */
    record Consistency(long fromSize, List<byte[]> path, Checkpoint checkpoint) implements Evidence {
        static final String FORMAT = "prepago-consistency-1";

        @Override
        public ObjectNode toJson() {
            return withPath(Json.document(FORMAT).put("from_size", fromSize), path, checkpoint);
        }

        @Override
        public String check(byte[] publicKey, List<Checkpoint> kept) {
            if (kept.size() != 1 || kept.get(0).size() != fromSize) {
                throw new IllegalArgumentException(
                        "this proof needs the one kept checkpoint whose size is " + fromSize);
            }
            Checkpoint earlier = kept.get(0);
            String before = signedLog(earlier, publicKey);
            String after = signedLog(checkpoint, publicKey);
            if (!MerklePaths.extendsTree(checkpoint.root(), checkpoint.size(), earlier.root(), fromSize, path)) {
                throw KeptCheckpoints.rewritten(earlier);
            }
            return "Entries were only added between " + before + " and " + after + ".";
        }
    }
}
