package org.prepago.server.audit;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import org.prepago.server.audit.keys.Sha256;
import org.prepago.server.store.Transaction;

/**
 * A phone number is soon guessed from its hash. So each personal text is hashed with a salt of its own, which is in no
 * entry, and which goes when the text is erased.
 */
public final class Salts {
    static final int BYTES = 16;

    private static final ThreadLocal<@Nullable Set<String>> NOTED = new ThreadLocal<>();

    private Salts() {}

    /** What an entry has in place of a text. It is written as a JSON string. */
    record Digest(String text) {
        /** @param salt empty for a text from before schema 7 */
        static Digest of(String value, Optional<byte[]> salt) {
            byte[] text = value.getBytes(UTF_8);
            if (salt.isEmpty()) return new Digest("#" + Sha256.shortOf(text));
            // Its own mark and a fixed length keep an edit from moving bytes between the salt and the text.
            byte[] salted = Arrays.copyOf(salt.get(), BYTES + text.length);
            System.arraycopy(text, 0, salted, BYTES, text.length);
            return new Digest("~" + Sha256.shortOf(salted));
        }

        @Override
        public String toString() {
            return '"' + text + '"';
        }
    }

    /** Runs work on this thread, and notes the ids of those of its changes that store a personal text. */
    public static <T> T noting(Set<String> changes, Supplier<T> work) {
        NOTED.set(changes);
        try {
            return work.get();
        } finally {
            NOTED.remove();
        }
    }

    /** Stores a salt for each of a row's personal texts, and gives its values as its entry has them. */
    static @Nullable Object[] add(Transaction tx, RandomGenerator random, String change, long line, NewRow row) {
        AuditedTable table = row.table();
        if (table.personalColumns().isEmpty()) return row.values();
        @Nullable Object[] values = row.values().clone();
        List<Object> salts = new ArrayList<>();
        for (String column : table.personalColumns()) {
            int index = table.indexOf(column);
            if (!(values[index] instanceof String text)) continue;
            byte[] salt = new byte[BYTES];
            random.nextBytes(salt);
            values[index] = Digest.of(text, Optional.of(salt));
            salts.addAll(List.of(change, line, column, salt));
        }
        if (salts.isEmpty()) return values;
        tx.send(
                "INSERT INTO salts (of_change, of_line, field, salt) VALUES "
                        + String.join(", ", Collections.nCopies(salts.size() / 4, "(?, ?, ?, ?)")),
                salts.toArray());
        Set<String> noted = NOTED.get();
        if (noted != null) noted.add(change);
        return values;
    }

    /** Deletes a text's salt, and gives it. */
    static Optional<byte[]> take(Transaction tx, RowId row, String column) {
        return tx.first(
                "DELETE FROM salts WHERE of_change = ? AND of_line = ? AND field = ? RETURNING salt",
                found -> found.bytes("salt"),
                row.change(),
                row.line(),
                column);
    }
}
