package org.prepago.server.store.jdbc;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;
import org.prepago.server.store.Row;

/** Has PostgreSQL answer one query for many sets of values, in one statement. It takes them in the order given. */
final class ManyQueries {
    private ManyQueries() {}

    /**
     * Gives the rows for each set.
     *
     * @param varying the places of the values that differ between the sets, all of which are texts
     * @param ending follows the query, such as a locking clause
     */
    static List<List<Row>> run(Session session, String sql, BitSet varying, List<List<Object>> sets, String ending) {
        String[] parts = sql.split("\\?", -1);
        StringBuilder query = new StringBuilder(parts[0]);
        List<Object> lists = new ArrayList<>();
        List<Object> constants = new ArrayList<>();
        StringBuilder names = new StringBuilder();
        for (int i = 0; i < parts.length - 1; i++) {
            int place = i;
            if (varying.get(i)) {
                lists.add(sets.stream().map(set -> (String) set.get(place)).toArray(String[]::new));
                names.append("asked_").append(i).append(", ");
                query.append("asked_").append(i);
            } else {
                constants.add(sets.get(0).get(i));
                query.append('?');
            }
            query.append(parts[i + 1]);
        }
        // Numbering the rows keeps the query's own order, and has it run once for each set.
        String all = "SELECT asked_by, answer.* FROM unnest(?::text[]" + ", ?::text[]".repeat(lists.size() - 1)
                + ") WITH ORDINALITY AS asked (" + names
                + "asked_by), LATERAL (SELECT *, row_number() OVER () AS answered FROM ("
                + query + ending + ") AS one) AS answer ORDER BY asked_by, answered";
        lists.addAll(constants);
        List<List<Row>> answers =
                Stream.<List<Row>>generate(ArrayList::new).limit(sets.size()).toList();
        for (Row row : session.hold(all, lists.toArray()))
            answers.get(row.integer("asked_by") - 1).add(row);
        return answers;
    }
}
