package org.prepago.server.audit.repeats;

import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.prepago.server.audit.Salts;
import org.prepago.server.store.Transaction;

/**
 * The keyed requests that stored a personal text. A guess at such a text could be tested against the request's
 * fingerprint, so that is erased with the text. The key stays used.
 */
public final class PersonalRequests {
    private final KeptReplies replies;

    public PersonalRequests(KeptReplies replies) {
        this.replies = replies;
    }

    /** Runs work for the request that has this {@link KeyedRequest#place place}, and notes its personal changes. */
    public static <T> T noting(Transaction tx, String place, Supplier<T> work) {
        Set<String> changes = new HashSet<>();
        T result = Salts.noting(changes, work);
        for (String change : changes)
            tx.update("INSERT INTO personal_requests (of_change, place) VALUES (?, ?)", change, place);
        return result;
    }

    /**
     * Erases the fingerprints and replies of the requests that made some changes, and of those whose replies hold any of
     * some texts. Gives the number of requests.
     */
    public int erase(Transaction tx, Collection<String> changes, List<String> mentions) {
        Set<String> places = new HashSet<>(replies.placesThatHold(tx, mentions));
        for (String change : changes) {
            places.addAll(tx.list(
                    "DELETE FROM personal_requests WHERE of_change = ? RETURNING place",
                    row -> row.text("place"),
                    change));
        }
        for (String place : places) {
            KeyedRequest.eraseFingerprint(tx, place);
            tx.update("DELETE FROM kept_replies WHERE place = ?", place);
        }
        return places.size();
    }
}
