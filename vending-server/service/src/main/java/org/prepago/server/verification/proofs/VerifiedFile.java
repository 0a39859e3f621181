package org.prepago.server.verification.proofs;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import org.prepago.server.audit.Checkpoint;
import org.prepago.server.audit.MerkleTree;
import org.prepago.server.store.Json;
import org.prepago.server.verification.VerifiedCheckpoint;

/** A verified checkpoint as the JSON that is kept between runs. */
public final class VerifiedFile {
    private record Fields(
            String format,
            Evidence.Signed checkpoint,
            byte[] frontier,
            String highestId,
            List<VerifiedCheckpoint.Sum> totals,
            byte[] mac) {}

    private VerifiedFile() {}

    public static String write(VerifiedCheckpoint kept) {
        return Json.write(new Fields(
                        VerifiedCheckpoint.FORMAT,
                        Evidence.Signed.of(kept.checkpoint()),
                        kept.frontier(),
                        kept.highestId(),
                        kept.totals(),
                        kept.mac()))
                + "\n";
    }

    /** @throws IllegalArgumentException naming what is malformed */
    public static VerifiedCheckpoint parse(String text) {
        JsonNode json = JsonFields.parse(text);
        if (!json.path("format").asText().equals(VerifiedCheckpoint.FORMAT)) {
            throw new IllegalArgumentException("it is not a verified checkpoint, which only 'audit verify --keep'"
                    + " writes. A checkpoint or a proof shows what was signed, and not that it was ever checked");
        }
        Checkpoint checkpoint = Evidence.Signed.read(json.path("checkpoint"));
        return new VerifiedCheckpoint(
                checkpoint,
                JsonFields.bytes(
                        json.path("frontier"), "frontier", Long.bitCount(checkpoint.size()) * MerkleTree.HASH_BYTES),
                JsonFields.text(json, "highest_id"),
                json.path("totals").valueStream().map(VerifiedFile::sum).toList(),
                JsonFields.bytes(json.path("mac"), "mac", MerkleTree.HASH_BYTES));
    }

    private static VerifiedCheckpoint.Sum sum(JsonNode json) {
        return new VerifiedCheckpoint.Sum(
                JsonFields.text(json, "total"),
                json.path("key").valueStream().map(JsonNode::asText).toList(),
                JsonFields.number(json, "amount"));
    }
}
