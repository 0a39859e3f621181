package org.prepago.server.store.jdbc;

import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.prepago.server.store.Advance;
import org.prepago.server.store.Batch;
import org.prepago.server.store.Cursor;
import org.prepago.server.store.Row;
import org.prepago.server.store.StoreException;

/**
 * A {@link Batch} on one connection. An answer is kept under its query's exact text and values, so a wrong guess at what
 * a member will ask costs only time. SQLite has no round trips to save, and shares only the answers that are the same for
 * all.
 */
final class SharedTrips implements Batch {
    // Shorter than PostgreSQL's wait before it looks for a deadlock, so that it is the batch that gives way.
    private static final String SETTINGS =
            "SET LOCAL lock_timeout = '500ms'; SET LOCAL plan_cache_mode = force_generic_plan";
    private static final Set<String> LOCK_FAILURES = Set.of("55P03", "40P01");

    private final Session session;
    private final boolean remote;
    private final List<Piece> members = new ArrayList<>();
    private final Map<Query, List<Row>> answers = new HashMap<>();
    private final Map<Query, Boolean> locks = new HashMap<>();
    private final Set<String> sharedTables = new HashSet<>();
    private final SentStatements sent = new SentStatements();
    private Stage stage = Stage.READING;

    private record Query(String sql, List<Object> values) {}

    SharedTrips(Session session) {
        this.session = session;
        this.remote = session.isPostgres();
        if (remote) session.update(SETTINGS);
    }

    @Override
    public Member join() {
        Piece member = new Piece();
        members.add(member);
        return member;
    }

    @Override
    public void begin(Stage next) {
        stage = next;
    }

    @Override
    public void finish() {
        alone(() -> true);
    }

    /** For a statement that must see all that was sent before it. */
    private <T> T alone(Supplier<T> statement) {
        return givingWay(() -> {
            sent.flush(session);
            return statement.get();
        });
    }

    private static <T> T givingWay(Supplier<T> statement) {
        try {
            return statement.get();
        } catch (StoreException e) {
            if (e.getCause() instanceof SQLException cause
                    && LOCK_FAILURES.contains(String.valueOf(cause.getSQLState()))) throw new Busy();
            throw e;
        }
    }

    private final class Piece implements Member {
        private final List<String> subjects = new ArrayList<>();

        @Override
        public void concerns(List<String> more) {
            subjects.addAll(more);
        }

        @Override
        public void leave() {
            members.remove(this);
        }

        @Override
        public <T> List<T> list(String sql, Function<Row, T> reader, @Nullable Object... values) {
            return stage == Stage.WRITING
                    ? alone(() -> session.list(sql, reader, values))
                    : steady(sql, reader, values);
        }

        @Override
        public <T> List<T> steady(String sql, Function<Row, T> reader, @Nullable Object... values) {
            if (!remote && isOwn(values)) return session.list(sql, reader, values);
            Query query = new Query(sql, Arrays.asList(values));
            if (!answers.containsKey(query)) {
                if (isOwn(values)) answers.putAll(askForAll(query, answers.keySet(), ""));
                else answers.put(query, givingWay(() -> session.hold(sql, values)));
            }
            List<T> found = new ArrayList<>();
            for (Row row : Objects.requireNonNull(answers.get(query))) found.add(reader.apply(row));
            return found;
        }

        @Override
        public <T> Optional<T> lasting(String sql, Function<Row, T> reader, Object... values) {
            return remote ? firstSteady(sql, reader, values) : session.lasting(sql, reader, values);
        }

        private boolean isOwn(@Nullable Object[] values) {
            for (Object value : values) {
                if (subjects.contains(value)) return true;
            }
            return false;
        }

        /** Asks it of this member's subjects, and of each other member's, in the order of their values. */
        private Map<Query, List<Row>> askForAll(Query own, Set<Query> known, String ending) {
            int[] kinds = own.values().stream().mapToInt(subjects::indexOf).toArray();
            BitSet varying = new BitSet();
            for (int i = 0; i < kinds.length; i++) varying.set(i, kinds[i] >= 0);
            List<List<Object>> sets = members.stream()
                    .filter(member -> member.subjects.size() >= subjects.size())
                    .map(member -> member.inPlaceOf(own.values(), kinds))
                    .distinct()
                    .filter(values -> !known.contains(new Query(own.sql(), values)))
                    .sorted(Comparator.comparing(values -> (String) values.get(varying.nextSetBit(0))))
                    .toList();
            List<List<Row>> rows = givingWay(() -> ManyQueries.run(session, own.sql(), varying, sets, ending));
            Map<Query, List<Row>> found = new HashMap<>();
            for (int i = 0; i < sets.size(); i++) found.put(new Query(own.sql(), sets.get(i)), rows.get(i));
            return found;
        }

        private List<Object> inPlaceOf(List<Object> values, int[] kinds) {
            List<Object> own = new ArrayList<>(values);
            for (int i = 0; i < kinds.length; i++) {
                if (kinds[i] >= 0) own.set(i, subjects.get(kinds[i]));
            }
            return own;
        }

        @Override
        public void lock(String sql, @Nullable Object... values) {
            if (!remote) {
                session.lock(sql, values);
                return;
            }
            Query query = new Query(sql, Arrays.asList(values));
            if (!locks.containsKey(query)) {
                takeLock(query);
                // What was read before a lock may have changed while another transaction held it.
                answers.clear();
            }
            if (!Boolean.TRUE.equals(locks.get(query))) throw new Held();
        }

        private void takeLock(Query query) {
            if (isOwn(query.values().toArray())) {
                boolean waits = stage != Stage.TAKING_FREE_ROWS;
                askForAll(query, locks.keySet(), Session.LOCKING + (waits ? "" : " SKIP LOCKED"))
                        .forEach((asked, rows) -> locks.put(asked, waits || !rows.isEmpty()));
            } else {
                givingWay(() -> session.hold(
                        query.sql() + Session.LOCKING, query.values().toArray()));
                locks.put(query, true);
            }
        }

        @Override
        public void lockTable(String table) {
            throw new IllegalStateException("work that locks a whole table needs a transaction of its own");
        }

        @Override
        public void shareTable(String table) {
            if (!remote || !sharedTables.add(table)) return;
            givingWay(() -> {
                session.shareTable(table);
                return true;
            });
            answers.clear();
        }

        @Override
        public int update(String sql, @Nullable Object... values) {
            checkMayWrite();
            return alone(() -> session.update(sql, values));
        }

        @Override
        public void send(String sql, @Nullable Object... values) {
            checkMayWrite();
            if (remote) sent.add(this, sql, values);
            else session.update(sql, values);
        }

        private void checkMayWrite() {
            if (stage != Stage.WRITING) throw new IllegalStateException("a batch wrote while it shared its reads");
        }

        @Override
        public Cursor cursor(String sql, @Nullable Object... values) {
            return alone(() -> session.cursor(sql, values));
        }

        @Override
        public void afterCommit(Runnable action) {
            session.afterCommit(action);
        }

        @Override
        public boolean isPostgres() {
            return remote;
        }

        @Override
        public Batch batch() {
            throw new IllegalStateException("a batch cannot hold another");
        }

        @Override
        public <T> Advance<T> inAdvance(Supplier<T> work) {
            return session.inAdvance(work);
        }
    }
}
