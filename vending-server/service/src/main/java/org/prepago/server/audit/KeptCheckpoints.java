package org.prepago.server.audit;

import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;

/** Holds a log, as its tree is rebuilt, against checkpoints that were kept elsewhere. Only they expose a rollback. */
public final class KeptCheckpoints {
    private final Deque<Checkpoint> ahead;

    /** @throws BadRecord if the log's key did not sign one of them */
    public KeptCheckpoints(List<Checkpoint> kept, byte[] publicKey) {
        for (Checkpoint checkpoint : kept) {
            if (!checkpoint.isSignedBy(publicKey)) {
                throw new BadRecord(name(checkpoint) + " was not signed with this log's key: it was edited, or the"
                        + " log is another installation's");
            }
        }
        ahead = new ArrayDeque<>(
                kept.stream().sorted(Comparator.comparingLong(Checkpoint::size)).toList());
    }

    /** Call it after each leaf. */
    public void reached(MerkleTree tree) {
        while (!ahead.isEmpty() && ahead.getFirst().size() == tree.size()) {
            Checkpoint kept = ahead.removeFirst();
            if (!kept.covers(tree)) throw rewritten(kept);
        }
    }

    public void endedAt(long size) {
        if (!ahead.isEmpty()) {
            throw new BadRecord("the log ends at entry " + size + ", but " + name(ahead.getLast())
                    + " shows that it was longer: it was truncated or rolled back");
        }
    }

    public static BadRecord rewritten(Checkpoint kept) {
        return new BadRecord("the log's first " + kept.size() + " entries are not those that " + name(kept)
                + " signed: it was rolled back or rewritten");
    }

    private static String name(Checkpoint kept) {
        return "the kept checkpoint " + kept.size() + " of " + Instant.ofEpochSecond(kept.signedAt());
    }
}
