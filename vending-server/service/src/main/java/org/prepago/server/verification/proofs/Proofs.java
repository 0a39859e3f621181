package org.prepago.server.verification.proofs;

import java.util.List;
import java.util.Optional;
import org.prepago.server.audit.Checkpoint;
import org.prepago.server.audit.KeptCheckpoints;
import org.prepago.server.audit.MerklePaths;
import org.prepago.server.audit.StoredTree;
import org.prepago.server.store.Code;
import org.prepago.server.store.Refusal;
import org.prepago.server.store.Transaction;

/** Makes evidence from the log, as far as it is signed. */
public final class Proofs {
    private Proofs() {}

    public static Evidence.Signed checkpoint(Transaction tx) {
        return Evidence.Signed.of(latest(tx));
    }

    /** @param id an entry's, such as a purchase's id */
    public static Evidence.Inclusion inclusion(Transaction tx, String id) {
        Entry entry = entry(tx, id);
        long number = entry.number()
                .orElseThrow(() -> new Refusal(
                        Code.WRONG_STATUS, "that entry is not signed yet: a running server signs the log each second"));
        Checkpoint checkpoint = latest(tx);
        return Evidence.Inclusion.of(
                entry, MerklePaths.inclusion(new StoredTree(tx), number - 1, checkpoint.size()), checkpoint);
    }

    static Evidence.Consistency consistency(Transaction tx, long fromSize) {
        if (fromSize < 1) throw Refusal.invalid("a checkpoint's size is at least 1");
        Checkpoint checkpoint = latest(tx);
        if (fromSize > checkpoint.size()) {
            throw new Refusal(
                    Code.WRONG_STATUS,
                    "the log has {0} signed entries. If it once had {1}, it was truncated or rolled back",
                    checkpoint.size(),
                    fromSize);
        }
        return Evidence.Consistency.of(
                fromSize, MerklePaths.consistency(new StoredTree(tx), fromSize, checkpoint.size()), checkpoint);
    }

    /** @throws BadRecord if there is no such proof, because the log is shorter than that checkpoint, or not its log */
    public static Evidence consistencyWith(Transaction tx, Checkpoint kept, byte[] publicKey) {
        KeptCheckpoints signed = new KeptCheckpoints(List.of(kept), publicKey);
        long size = latest(tx).size();
        if (size < kept.size()) signed.endedAt(size);
        return consistency(tx, kept.size());
    }

    static Entry entry(Transaction tx, String id) {
        return Optional.of(id)
                .filter(text -> text.indexOf('\0') < 0)
                .flatMap(text -> tx.first("SELECT number, body FROM audit_entries WHERE id = ?", Entry::read, text))
                .orElseThrow(() -> Refusal.notFound("audit entry", id));
    }

    static Checkpoint latest(Transaction tx) {
        return Checkpoint.latest(tx)
                .orElseThrow(() -> new Refusal(
                        Code.WRONG_STATUS, "nothing is signed yet: a running server signs the log each second"));
    }
}
