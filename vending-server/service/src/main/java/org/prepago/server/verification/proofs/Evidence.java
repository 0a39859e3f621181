package org.prepago.server.verification.proofs;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonTypeName;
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
import org.prepago.server.audit.MerklePaths;
import org.prepago.server.audit.MerkleTree;
import org.prepago.server.store.Json;
import org.prepago.server.verification.VerifiedCheckpoint;

/** A small document that is checked with the log's public key alone. Each record has the document's fields. */
public sealed interface Evidence {
    /** What vouches for it. */
    Checkpoint checkpoint();

    default ObjectNode toJson() {
        return Json.MAPPER.valueToTree(this);
    }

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
        JsonNode json = JsonFields.parse(text);
        return switch (json.path("format").asText()) {
            case Signed.FORMAT -> Signed.of(Signed.read(json));
            case VerifiedCheckpoint.FORMAT -> Signed.of(Signed.read(json.path("checkpoint")));
            case Inclusion.FORMAT ->
                Inclusion.of(
                        Entry.parse(Optional.of(JsonFields.number(json, "number")), JsonFields.text(json, "entry")),
                        readPath(json),
                        Signed.read(json.path("checkpoint")));
            case Consistency.FORMAT ->
                Consistency.of(
                        JsonFields.number(json, "from_size"), readPath(json), Signed.read(json.path("checkpoint")));
            default ->
                throw new IllegalArgumentException("its format is not that of a checkpoint, a proof or an export");
        };
    }

    private static List<byte[]> readPath(JsonNode json) {
        if (!json.path("path").isArray()) throw new IllegalArgumentException("path must be a list");
        return json.get("path")
                .valueStream()
                .map(hash -> JsonFields.bytes(hash, "each step of path", MerkleTree.HASH_BYTES))
                .toList();
    }

    private static String signedLog(Checkpoint checkpoint, byte[] publicKey) {
        if (!checkpoint.isSignedBy(publicKey)) {
            throw new BadRecord("checkpoint {0} was not signed with this key", checkpoint.size());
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
    @JsonTypeName("Checkpoint")
    record Signed(String format, long size, byte[] root, long previousSize, Instant signedAt, byte[] signature)
            implements Evidence {
        static final String FORMAT = "prepago-checkpoint-1";

        static Checkpoint read(JsonNode json) {
            try {
                return new Checkpoint(
                        JsonFields.number(json, "size"),
                        JsonFields.number(json, "previous_size"),
                        OffsetDateTime.parse(JsonFields.text(json, "signed_at")).toEpochSecond(),
                        JsonFields.bytes(json.path("root"), "root", MerkleTree.HASH_BYTES),
                        JsonFields.bytes(json.path("signature"), "signature", Ed25519.SIGNATURE_SIZE));
            } catch (DateTimeParseException e) {
                throw new IllegalArgumentException("signed_at must be an ISO 8601 time with an offset", e);
            }
        }

        static Signed of(Checkpoint kept) {
            return new Signed(
                    FORMAT,
                    kept.size(),
                    kept.root(),
                    kept.previousSize(),
                    Instant.ofEpochSecond(kept.signedAt()),
                    kept.signature());
        }

        @Override
        public Checkpoint checkpoint() {
            return new Checkpoint(size, previousSize, signedAt.getEpochSecond(), root, signature);
        }

        @Override
        public String check(byte[] publicKey, List<Checkpoint> kept) {
            needsNone(kept);
            return "This is the checkpoint of " + signedLog(checkpoint(), publicKey) + ".";
        }
    }

    /** That an entry is in the log. */
    @JsonTypeName("InclusionProof")
    record Inclusion(
            String format,
            long number,
            String entry,
            List<byte[]> path,
            @JsonProperty("checkpoint") Signed signed) implements Evidence {
        static final String FORMAT = "prepago-inclusion-1";

        static Inclusion of(Entry entry, List<byte[]> path, Checkpoint checkpoint) {
            return new Inclusion(FORMAT, entry.number().orElseThrow(), entry.text(), path, Signed.of(checkpoint));
        }

        @Override
        public Checkpoint checkpoint() {
            return signed.checkpoint();
        }

        @Override
        public String check(byte[] publicKey, List<Checkpoint> kept) {
            needsNone(kept);
            String log = signedLog(checkpoint(), publicKey);
            Entry parsed = Entry.parse(Optional.of(number), entry);
            if (!MerklePaths.includes(signed.root(), signed.size(), number - 1, parsed.leafHash(), path)) {
                throw new BadRecord("this is not entry {0} of {1}", number, log);
            }
            return "The " + parsed.kind() + " " + parsed.id() + " is entry " + number + " of " + log + ".";
        }
    }

    /** That the log only grew since it had so many entries. */
    @JsonTypeName("ConsistencyProof")
    record Consistency(
            String format,
            long fromSize,
            List<byte[]> path,
            @JsonProperty("checkpoint") Signed signed) implements Evidence {
        static final String FORMAT = "prepago-consistency-1";

        static Consistency of(long fromSize, List<byte[]> path, Checkpoint checkpoint) {
            return new Consistency(FORMAT, fromSize, path, Signed.of(checkpoint));
        }

        @Override
        public Checkpoint checkpoint() {
            return signed.checkpoint();
        }

        @Override
        public String check(byte[] publicKey, List<Checkpoint> kept) {
            if (kept.size() != 1 || kept.get(0).size() != fromSize) {
                throw new IllegalArgumentException(
                        "this proof needs the one kept checkpoint whose size is " + fromSize);
            }
            Checkpoint earlier = kept.get(0);
            String before = signedLog(earlier, publicKey);
            String after = signedLog(checkpoint(), publicKey);
            if (!MerklePaths.extendsTree(signed.root(), signed.size(), earlier.root(), fromSize, path)) {
                throw KeptCheckpoints.rewritten(earlier);
            }
            return "Entries were only added between " + before + " and " + after + ".";
        }
    }
}
