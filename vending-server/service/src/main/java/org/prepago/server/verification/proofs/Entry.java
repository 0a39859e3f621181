package org.prepago.server.verification.proofs;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.prepago.server.audit.MerkleTree;
import org.prepago.server.store.Row;

/**
 * An audit entry.
 *
 * @param number its place in the log, from 1; empty until it is signed
 * @param id its change's, which for a sale is the purchase's id
 * @param kind a word for what happened
 * @param actor who asked for it
 * @param at by the billing clock
 * @param text the entry as it is hashed
 */
public record Entry(Optional<Long> number, String id, String kind, String actor, Instant at, String text) {
    static Entry read(Row row) {
        return parse(row.optionalNumber("number"), row.text("body"));
    }

    /** @throws IllegalArgumentException if it is not an entry */
    static Entry parse(Optional<Long> number, String text) {
        JsonNode header = JsonFields.parse(text.lines().findFirst().orElse(""));
        return new Entry(
                number,
                JsonFields.text(header, "id"),
                JsonFields.text(header, "kind"),
                JsonFields.text(header, "actor"),
                Instant.ofEpochSecond(JsonFields.number(header, "at")),
                text);
    }

    /** Each row that the change added, as a JSON array of its table, its place and its values. */
    List<String> rows() {
        return text.lines().skip(1).toList();
    }

    byte[] leafHash() {
        return MerkleTree.leafHash(text.getBytes(UTF_8));
    }
}
