package org.prepago.server.lifecycle.imports;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.prepago.server.accounts.ImportClaims;
import org.prepago.server.audit.keys.SecurityModule;
import org.prepago.server.store.Json;
import org.prepago.server.store.Transaction;

/**
 * An import's rows, a few at a time, each as a line of JSON. A slice is known by its first row. Once it is registered it
 * holds the replies in place of the rows. Both have secrets, so both are encrypted.
 */
record Slices(SecurityModule module) {
    /** A sale may wait behind this many registrations. */
    static final int ROWS = 25;

    enum Content {
        ROWS,
        REPLIES
    }

    byte[] seal(String id, int first, Content content, List<?> items) {
        String lines = items.stream().map(Json::write).collect(Collectors.joining("\n"));
        return module.encrypt(lines.getBytes(UTF_8), place(id, first, content));
    }

    static void store(Transaction tx, String id, int first, byte[] sealed) {
        tx.update(
                "INSERT INTO import_slices (import_id, first_row, sealed) VALUES (?, ?, ?)"
                        + " ON CONFLICT (import_id, first_row) DO UPDATE SET sealed = excluded.sealed",
                id,
                first,
                sealed);
    }

    Optional<List<String>> read(Transaction tx, String id, int first, Content content) {
        return tx.first(
                        "SELECT sealed FROM import_slices WHERE import_id = ? AND first_row = ?",
                        row -> row.bytes("sealed"),
                        id,
                        first)
                .map(bytes -> new String(module.decrypt(bytes, place(id, first, content)), UTF_8)
                        .lines()
                        .toList());
    }

    /** Deletes a few, with their claims, and tells whether there were any. */
    static boolean deleteSome(Transaction tx, String id) {
        List<Integer> some = tx.list(
                "SELECT first_row FROM import_slices WHERE import_id = ? ORDER BY first_row LIMIT 10",
                row -> row.integer("first_row"),
                id);
        for (int first : some) {
            ImportClaims.release(tx, id, first);
            tx.update("DELETE FROM import_slices WHERE import_id = ? AND first_row = ?", id, first);
        }
        return !some.isEmpty();
    }

    static JsonNode parse(String line) {
        try {
            return Json.MAPPER.readTree(line);
        } catch (JsonProcessingException e) {
            // Without its cause, whose message may quote a secret.
            throw new IllegalStateException("a row of an import is damaged");
        }
    }

    private static String place(String id, int first, Content content) {
        return "import\n" + id + "\n" + first + "\n" + content;
    }
}
