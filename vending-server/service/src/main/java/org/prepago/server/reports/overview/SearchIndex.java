package org.prepago.server.reports.overview;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.CompletableFuture;
import org.prepago.server.accounts.AccountStatus;
import org.prepago.server.store.Database;
import org.prepago.server.store.Row;
import org.prepago.server.store.Transaction;

/**
 * Keeps {@code search_texts}, which has each account's words. Neither database can fold accents, so triggers only queue the
 * id of whatever changed, and the words are made here: little by little in the background, and all at once for a search.
 */
public final class SearchIndex {
    private static final int IDS_A_WRITE = 100;
    // A registration queues its id once for each table that it adds to.
    private static final int QUEUED_A_WRITE = 4 * IDS_A_WRITE;

    // Before schema 7, the address was the customer's.
    private static final String DETAILS = """
            SELECT a.id, c.name, c.phone, c.tax_id, c.reference, p.feeder, p.municipality,
              CASE WHEN p.id IS NOT NULL THEN p.address ELSE (SELECT address FROM customers
                WHERE account_id = COALESCE(a.service_point_id, a.id) ORDER BY serial DESC LIMIT 1) END AS address,
              (SELECT status FROM account_closings WHERE account_id = a.id ORDER BY serial DESC LIMIT 1) AS status
            FROM accounts a
            LEFT JOIN customers c ON c.account_id = COALESCE(a.customer_id, a.id)
              AND c.serial = (SELECT MAX(serial) FROM customers WHERE account_id = COALESCE(a.customer_id, a.id))
            LEFT JOIN service_points p ON p.id = COALESCE(a.service_point_id, a.id)
              AND p.serial = (SELECT MAX(serial) FROM service_points WHERE id = COALESCE(a.service_point_id, a.id))
            WHERE a.id IN\s""";

    private final Database database;
    private CompletableFuture<Boolean> underWay = CompletableFuture.completedFuture(true);

    private record Entry(String status, boolean served, String words) {}

    SearchIndex(Database database) {
        this.database = database;
    }

    /** One short write, if anything is queued. */
    void step() {
        if (Database.await(database.read(SearchIndex::isBehind))) Database.await(inTurn(false));
    }

    /** Completes once every change that was committed before this call can be found. */
    CompletableFuture<Boolean> catchUp() {
        return database.read(SearchIndex::isBehind)
                .thenCompose(behind -> behind ? inTurn(true) : CompletableFuture.completedFuture(true));
    }

    // Searches that wait for the index must not each take up one of the database's writers.
    private CompletableFuture<Boolean> inTurn(boolean all) {
        CompletableFuture<Boolean> done = new CompletableFuture<>();
        CompletableFuture<Boolean> before;
        synchronized (this) {
            before = underWay;
            if (!all && !before.isDone()) return CompletableFuture.completedFuture(true);
            underWay = done;
        }
        before.handle((any, failure) -> all).thenCompose(this::write).whenComplete((any, failure) -> {
            if (failure == null) done.complete(true);
            else done.completeExceptionally(failure);
        });
        return done;
    }

    private CompletableFuture<Boolean> write(boolean all) {
        return database.write(SearchIndex::takeFromQueue)
                .thenCompose(mayBeMore -> all && mayBeMore ? write(true) : CompletableFuture.completedFuture(true));
    }

    private static boolean isBehind(Transaction tx) {
        return tx.one("SELECT MIN(id) AS id FROM search_queue", row -> row.optionalText("id"))
                .isPresent();
    }

    private static boolean takeFromQueue(Transaction tx) {
        takeTurn(tx);
        // With DISTINCT, a PostgreSQL that has no statistics of a long queue yet would read all of it each time.
        List<String> queued =
                tx.list("SELECT id FROM search_queue ORDER BY id LIMIT " + QUEUED_A_WRITE, row -> row.text("id"));
        List<String> ids = queued.stream().distinct().limit(IDS_A_WRITE).toList();
        if (ids.isEmpty()) return false;
        Query taken = Query.among(ids);
        // First, so that a change which commits from now on is either read below or stays in the queue.
        update(tx, Query.of("DELETE FROM search_queue WHERE id IN ").then(taken));
        List<String> accounts = new ArrayList<>();
        Query.of("SELECT id FROM accounts WHERE id IN ")
                .then(taken)
                .then(" UNION SELECT id FROM accounts WHERE customer_id IN ")
                .then(taken)
                .then(" UNION SELECT id FROM accounts WHERE service_point_id IN ")
                .then(taken)
                .forEach(tx, row -> accounts.add(row.text("id")));
        Lists.partition(accounts, IDS_A_WRITE).forEach(some -> store(tx, some));
        return ids.size() == IDS_A_WRITE || queued.size() == QUEUED_A_WRITE;
    }

    /** For an erasure, whose texts must leave the index in its own transaction. */
    public static void renew(Transaction tx, List<String> accounts) {
        takeTurn(tx);
        Lists.partition(accounts, IDS_A_WRITE).forEach(some -> store(tx, some));
    }

    // Or one server could write older words over another's newer ones. Long work shares its transaction with no sale.
    private static void takeTurn(Transaction tx) {
        if (!tx.isPostgres()) return;
        tx.allowingLongWork()
                .list(
                        "SELECT pg_advisory_xact_lock(CAST(CAST(to_regclass('search_texts') AS oid) AS BIGINT))",
                        row -> true);
    }

    private static void store(Transaction tx, List<String> accounts) {
        Query wanted = Query.among(accounts);
        Map<String, Entry> entries = read(tx, wanted);
        List<String> outdated = new ArrayList<>();
        Query.of("SELECT * FROM search_texts WHERE account_id IN ").then(wanted).forEach(tx, row -> {
            String id = row.text("account_id");
            if (!entries.remove(id, new Entry(row.text("status"), row.flag("served"), row.text("words"))))
                outdated.add(id);
        });
        outdated.forEach(id -> tx.update("DELETE FROM search_texts WHERE account_id = ?", id));
        if (entries.isEmpty()) return;
        long id = tx.number("SELECT COALESCE(MAX(id), 0) AS n FROM search_texts");
        // In one statement, since SQLite writes a segment of its index after each.
        List<Object> values = new ArrayList<>();
        for (Map.Entry<String, Entry> each : entries.entrySet()) {
            Entry entry = each.getValue();
            values.addAll(List.of(++id, each.getKey(), entry.status, entry.served ? 1L : 0L, entry.words));
        }
        update(
                tx,
                new Query(
                        "INSERT INTO search_texts (id, account_id, status, served, words) VALUES (?, ?, ?, ?, ?)"
                                + ", (?, ?, ?, ?, ?)".repeat(entries.size() - 1),
                        values));
    }

    private static Map<String, Entry> read(Transaction tx, Query accounts) {
        Map<String, Set<String>> meters = new HashMap<>();
        Query.of("SELECT account_id, number AS meter FROM meters WHERE account_id IN ")
                .then(accounts)
                .then(" UNION ALL SELECT account_id, meter FROM meter_replacements WHERE account_id IN ")
                .then(accounts)
                .then(" UNION ALL SELECT account_id, meter FROM meter_moves WHERE account_id IN ")
                .then(accounts)
                .forEach(
                        tx,
                        row -> meters.computeIfAbsent(row.text("account_id"), first -> new TreeSet<>())
                                .add(row.text("meter")));
        Set<String> served = new HashSet<>();
        // The status is tested here, or SQLite would go through every meter that has it.
        Query.of("SELECT account_id, status FROM meter_states WHERE account_id IN ")
                .then(accounts)
                .forEach(tx, row -> {
                    if (row.text("status").equals("in-service")) served.add(row.text("account_id"));
                });
        Map<String, Entry> entries = new HashMap<>();
        Query.of(DETAILS).then(accounts).forEach(tx, row -> {
            String id = row.text("id");
            entries.put(id, entry(row, served.contains(id), meters.getOrDefault(id, Set.of())));
        });
        return entries;
    }

    private static Entry entry(Row details, boolean served, Set<String> meters) {
        return new Entry(
                details.optionalText("status").orElse(AccountStatus.OPEN.word()),
                served,
                AccountWords.of(meters, details).stored());
    }

    private static void update(Transaction tx, Query statement) {
        tx.update(statement.sql(), statement.values().toArray());
    }
}
