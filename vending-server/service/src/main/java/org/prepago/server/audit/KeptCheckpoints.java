package org.prepago.server.audit;

import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import org.prepago.pricing.wording.Message;

/** Holds a log, as its tree is rebuilt, against checkpoints that were kept elsewhere. Only they expose a rollback. */
public final class KeptCheckpoints {
    private final Deque<Checkpoint> ahead;

    /** @throws BadRecord if the log's key did not sign one of them */
    public KeptCheckpoints(List<Checkpoint> kept, byte[] publicKey) {
        for (Checkpoint checkpoint : kept) {
            if (!checkpoint.isSignedBy(publicKey)) {
                throw new BadRecord(
                        "{0} was not signed with this log's key: it was edited, or the log is another installation's",
                        name(checkpoint));
            }
        }
        ahead = new ArrayDeque<>(
                kept.stream().sorted(Comparator.comparingLong(Checkpoint::size)).toList());
    }

    /** For a log that is not rebuilt before that checkpoint: the earlier ones are held against it by proofs. */
    void startAt(Checkpoint start, MerklePaths.Subtrees tree) {
        while (!ahead.isEmpty() && ahead.getFirst().size() <= start.size()) {
            Checkpoint kept = ahead.removeFirst();
            List<byte[]> path = MerklePaths.consistency(tree, kept.size(), start.size());
            if (!MerklePaths.extendsTree(start.root(), start.size(), kept.root(), kept.size(), path))
                throw rewritten(kept);
        }
    }

    /** Call it after each leaf. */
    public void reached(MerkleTree tree) {
        while (!ahead.isEmpty() && ahead.getFirst().size() == tree.size()) {
            Checkpoint kept = ahead.removeFirst();
            if (!kept.covers(tree)) throw rewritten(kept);
        }
    }

    public void endedAt(long size) {
        if (!ahead.isEmpty()) throw truncated(size, ahead.getLast());
    }

    static BadRecord truncated(long size, Checkpoint kept) {
        return new BadRecord(
                "the log ends at entry {0}, but {1} shows that it was longer: it was truncated or rolled back",
                size, name(kept));
    }

    public static BadRecord rewritten(Checkpoint kept) {
        return new BadRecord(
                "the log's first {0} entries are not those that {1} signed: it was rolled back or rewritten",
                kept.size(), name(kept));
    }

    private static Message name(Checkpoint kept) {
        return Message.of("the kept checkpoint {0} of {1}", kept.size(), Instant.ofEpochSecond(kept.signedAt()));
    }
}
