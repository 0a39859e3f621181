package org.prepago.server.store.jdbc;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Statements that wait to go to PostgreSQL, gathered by their text. Each sender's own stay in their order, but one
 * sender's may pass another's.
 */
final class SentStatements {
    private final List<Group> groups = new ArrayList<>();
    private @Nullable Object sender;
    private int place;

    private record Group(String sql, List<@Nullable Object[]> rows) {}

    /** Each sender sends all of its statements before the next begins. */
    void add(Object from, String sql, @Nullable Object[] values) {
        boolean first = !from.equals(sender);
        sender = from;
        int earliest = first ? 0 : place;
        place = earliest;
        while (place < groups.size() && !groups.get(place).sql().equals(sql)) place++;
        if (place == groups.size()) {
            // Next to its sender's last, so that the statements after it can still join their like.
            place = first ? 0 : earliest + 1;
            groups.add(place, new Group(sql, new ArrayList<>()));
        }
        groups.get(place).rows().add(values);
    }

    void flush(Session session) {
        groups.forEach(group -> session.updateEach(group.sql(), group.rows()));
        groups.clear();
        sender = null;
    }
}
