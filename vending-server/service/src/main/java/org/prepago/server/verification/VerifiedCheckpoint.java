package org.prepago.server.verification;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.MessageDigest;
import java.util.List;
import org.prepago.server.audit.BadRecord;
import org.prepago.server.audit.Checkpoint;
import org.prepago.server.audit.MerkleTree;
import org.prepago.server.audit.keys.SecurityModule;
import org.prepago.server.store.Json;

/**
 * A checkpoint up to which the log and the books were found sound, with what a run needs to go on from there. A server
 * signs checkpoints over whatever is in its database. Only a verification that passed makes this record's MAC.
 *
 * @param frontier the roots of the tree's full subtrees
 * @param highestId the highest id among the entries that it covers
 * @param totals what those entries add up to, for each vendor, invoice series and correction
 */
public record VerifiedCheckpoint(
        Checkpoint checkpoint, byte[] frontier, String highestId, List<Sum> totals, byte[] mac) {
    public static final String FORMAT = "prepago-verified-1";

    /** One figure, by the name of its kind and the parts of its key. */
    public record Sum(String total, List<String> key, long amount) {}

    static VerifiedCheckpoint of(SecurityModule module, Checkpoint checkpoint, MerkleTree tree, CarriedTotals carried) {
        return new VerifiedCheckpoint(
                        checkpoint, tree.frontier(), carried.highestSignedId(), carried.signedSums(), new byte[0])
                .withItsMac(module);
    }

    public long size() {
        return checkpoint.size();
    }

    /** @throws BadRecord unless this installation made it, exactly as it is */
    void checkMadeBy(SecurityModule module) {
        if (!MessageDigest.isEqual(mac, withItsMac(module).mac)) {
            throw new BadRecord("the verified checkpoint {0} was edited, or was made by another installation", size());
        }
    }

    // The text is longer than a leaf, so no entry's MAC can stand in for this one.
    private VerifiedCheckpoint withItsMac(SecurityModule module) {
        String text = Json.write(List.of(
                FORMAT,
                List.of(
                        checkpoint.size(),
                        checkpoint.root(),
                        checkpoint.previousSize(),
                        checkpoint.signedAt(),
                        checkpoint.signature()),
                frontier,
                highestId,
                totals.stream()
                        .map(sum -> List.of(sum.total(), sum.key(), sum.amount()))
                        .toList()));
        return new VerifiedCheckpoint(checkpoint, frontier, highestId, totals, module.auditMac(text.getBytes(UTF_8)));
    }
}
