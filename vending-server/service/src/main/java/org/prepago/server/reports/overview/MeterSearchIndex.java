package org.prepago.server.reports.overview;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.prepago.server.store.Cursor;
import org.prepago.server.store.Row;
import org.prepago.server.store.Transaction;

/**
 * Every meter's number with its customer's words, kept in memory because neither database can search inside text, without
 * regard to accents, by an index. Both tables only grow, so their sizes tell exactly whether it is up to date.
 */
final class MeterSearchIndex {
    private static final Pattern ACCENTS = Pattern.compile("\\p{M}+");

    private final NavigableMap<String, Words> byMeter = new TreeMap<>();
    private final Map<String, Words> byAccount = new HashMap<>();
    private final Follower meters = new Follower("meters", "number, account_id", this::addMeter);
    private final Follower customers =
            new Follower("customers", "account_id, serial, name, address, phone", this::addCustomer);
    private final Follower points = new Follower("service_points", "id, serial, address", this::addPoint);

    private static final class Words {
        long serial;
        String text = "";
        long pointSerial;
        String pointText = "";
    }

    /** Reads the rows that a table has gained. */
    private static final class Follower {
        private final String table;
        private final String columns;
        private final Consumer<Row> reader;
        private String newest = "";
        private long seen;

        Follower(String table, String columns, Consumer<Row> reader) {
            this.table = table;
            this.columns = columns;
            this.reader = reader;
        }

        void catchUp(Transaction tx) {
            long rows = tx.number("SELECT COUNT(*) AS n FROM " + table);
            if (seen < rows) readOn(tx);
            if (seen < rows) {
                // A row was committed after one with a later id.
                newest = "";
                seen = 0;
                readOn(tx);
            }
        }

        private void readOn(Transaction tx) {
            try (Cursor row = tx.cursor(
                    "SELECT change_id, " + columns + " FROM " + table + " WHERE change_id > ? ORDER BY change_id",
                    newest)) {
                while (row.next()) {
                    reader.accept(row);
                    newest = row.text("change_id");
                    seen++;
                }
            }
        }
    }

    /**
     * The meters in whose number, or customer's name, address or phone, every word of the text appears.
     *
     * @param among the only numbers to look at, in order
     */
    synchronized List<String> find(Transaction tx, String text, Optional<List<String>> among) {
        meters.catchUp(tx);
        customers.catchUp(tx);
        points.catchUp(tx);
        String[] wanted = fold(text).strip().split("\\s+", -1);
        List<String> found = new ArrayList<>();
        BiConsumer<String, Words> judge = (number, words) -> {
            if (matches(wanted, number, words.text + " " + words.pointText)) found.add(number);
        };
        among.ifPresentOrElse(
                numbers -> numbers.forEach(number -> judge.accept(number, byMeter.getOrDefault(number, new Words()))),
                () -> byMeter.forEach(judge));
        return found;
    }

    private static boolean matches(String[] wanted, String number, String text) {
        for (String word : wanted) {
            if (!text.contains(word) && !number.toLowerCase(Locale.ROOT).contains(word)) return false;
        }
        return true;
    }

    private void addMeter(Row row) {
        byMeter.put(row.text("number"), wordsOf(row));
    }

    private void addCustomer(Row row) {
        Words words = wordsOf(row);
        if (row.number("serial") <= words.serial) return;
        words.serial = row.number("serial");
        words.text = fold(Stream.of("name", "address", "phone")
                .map(row::optionalText)
                .flatMap(Optional::stream)
                .collect(Collectors.joining(" ")));
    }

    private void addPoint(Row row) {
        Words words = byAccount.computeIfAbsent(row.text("id"), account -> new Words());
        if (row.number("serial") <= words.pointSerial) return;
        words.pointSerial = row.number("serial");
        words.pointText = fold(row.optionalText("address").orElse(""));
    }

    private Words wordsOf(Row row) {
        return byAccount.computeIfAbsent(row.text("account_id"), account -> new Words());
    }

    private static String fold(String text) {
        return ACCENTS.matcher(Normalizer.normalize(text, Normalizer.Form.NFD))
                .replaceAll("")
                .toLowerCase(Locale.ROOT);
    }
}
