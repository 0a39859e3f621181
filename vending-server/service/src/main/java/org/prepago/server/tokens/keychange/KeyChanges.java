package org.prepago.server.tokens.keychange;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.TreeSet;
import java.util.concurrent.CompletableFuture;
import org.prepago.protocol.sts.BaseDate;
import org.prepago.server.accounts.Meters;
import org.prepago.server.audit.AuditLog;
import org.prepago.server.audit.AuditedTable;
import org.prepago.server.audit.BillingClock;
import org.prepago.server.audit.keys.Sha256;
import org.prepago.server.audit.repeats.IdempotencyKey;
import org.prepago.server.store.Code;
import org.prepago.server.store.Database;
import org.prepago.server.store.Page;
import org.prepago.server.store.Refusal;
import org.prepago.server.store.Transaction;
import org.prepago.server.tokens.KeyChangeOrder;
import org.prepago.server.tokens.KeyState;
import org.prepago.server.tokens.MeterKey;
import org.prepago.server.tokens.MeterTables;
import org.prepago.server.tokens.NextKey;
import org.prepago.server.tokens.SupplyGroup;
import org.prepago.server.tokens.TokenScheme;
import org.prepago.server.tokens.VendingKeys;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Takes orders for key changes, and works through them. The queue is stored, so an order resumes after a restart. */
public final class KeyChanges {
    private static final Logger LOG = LoggerFactory.getLogger(KeyChanges.class);
    private static final int BATCH = 100;

    private final Database database;
    private final AuditLog audit;
    private final BillingClock clock;
    private final VendingKeys vendingKeys;
    private final Rekeying rekeying;

    /**
     * What an operator asks for.
     *
     * @param meters empty for the whole fleet
     * @param baseDate the base date to move to, if any
     * @param supplyGroup one of the utility's, for the meters to join
     * @param idempotencyKey makes the request safe to repeat
     */
    public record Request(
            Optional<List<String>> meters,
            Optional<BaseDate> baseDate,
            Optional<Integer> supplyGroup,
            Optional<String> idempotencyKey) {
        public Request(Optional<List<String>> meters, Optional<BaseDate> baseDate, Optional<String> idempotencyKey) {
            this(meters, baseDate, Optional.empty(), idempotencyKey);
        }

        /** It is stored with each order, so the text that is hashed must never change. */
        String fingerprint() {
            String which = meters.map(numbers -> "Optional[[" + String.join(", ", new TreeSet<>(numbers)) + "]]")
                    .orElse("Optional.empty");
            String base = baseDate.map(date -> "Optional[Y" + date.year() + "]").orElse("Optional.empty");
            return Sha256.shortOf(
                    (which + " " + base + supplyGroup.map(code -> " " + code).orElse("")).getBytes(UTF_8));
        }
    }

    public KeyChanges(
            Database database, AuditLog audit, BillingClock clock, VendingKeys vendingKeys, Rekeying rekeying) {
        this.database = database;
        this.audit = audit;
        this.clock = clock;
        this.vendingKeys = vendingKeys;
        this.rekeying = rekeying;
    }

    /** Stores an order, with its queue of meters. */
    public CompletableFuture<KeyChangeProgress> order(String actor, Request request) {
        return database.write(tx -> KeyChangeProgress.of(tx, place(tx, actor, request)));
    }

    /**
     * Issues the first meters now, so that an order for one meter is done by its reply. It never fails, since the order
     * stands whatever happens here.
     */
    public CompletableFuture<KeyChangeProgress> begin(KeyChangeProgress placed) {
        return issueBatch().thenCompose(issued -> progress(placed.order().id())).exceptionally(failure -> {
            LOG.warn(
                    "Key change {} is stored, and will be issued later: {}",
                    placed.order().id(),
                    failure.toString());
            return placed;
        });
    }

    private KeyChangeOrder place(Transaction tx, String actor, Request request) {
        tx.lockInstallation();
        Optional<KeyChangeOrder> earlier = request.idempotencyKey()
                .map(IdempotencyKey::new)
                .flatMap(key -> key.earlier(
                        tx,
                        "SELECT * FROM key_changes WHERE idempotency_key = ?",
                        row -> row.text("request").equals(request.fingerprint()),
                        KeyChangeOrder::read));
        if (earlier.isPresent()) return earlier.get();

        Instant now = clock.now(tx);
        request.baseDate().filter(base -> !base.covers(now)).ifPresent(base -> {
            throw Refusal.invalid("base date {0} cannot number tokens at the server's time, {1}", base.year(), now);
        });
        request.supplyGroup().ifPresent(code -> SupplyGroup.get(tx, code));
        return audit.record(tx, "key-change-ordered", actor, now, change -> {
            // Only a new vending key helps if the old one was exposed, and revisions repeat after nine.
            long vendingKey = vendingKeys.add(change);
            change.add(AuditedTable.KEY_CHANGES
                    .row()
                    .set("at", now)
                    .set("vending_key", vendingKey)
                    .set("base_year", request.baseDate().map(BaseDate::year))
                    .set(
                            "idempotency_key",
                            request.idempotencyKey().map(IdempotencyKey::new).map(IdempotencyKey::stored))
                    .set("request", request.fingerprint())
                    .set("supply_group", request.supplyGroup()));
            KeyChangeOrder order =
                    new KeyChangeOrder(change.id(), now, vendingKey, request.baseDate(), request.supplyGroup());
            request.meters().ifPresentOrElse(meters -> enqueue(tx, order, meters), () -> FleetListing.begin(tx, order));
            return order;
        });
    }

    private void enqueue(Transaction tx, KeyChangeOrder order, List<String> meters) {
        for (String number : new TreeSet<>(meters)) {
            MeterKey key = KeyState.of(tx, Meters.get(tx, number).number()).key();
            TokenScheme.KeyChanger changer = key.scheme().keyChanger(number);
            rekeying.tables().check(tx, number);
            changer.checkOrder(number, order.baseDate());
            if (rekeying.next(tx, key, order) instanceof NextKey.None none)
                throw new Refusal(Code.WRONG_STATUS, "meter {0} {1}", number, none.why());
            tx.update("INSERT INTO key_change_queue (key_change, meter) VALUES (?, ?)", order.id(), number);
        }
    }

    /** Issues every queued change whose meter has none pending. One whose tables this server lacks stays queued. */
    public void resume() {
        boolean listing = Database.await(database.read(FleetListing::isAnyUnfinished));
        while (listing) listing = Database.await(database.write(FleetListing::advance));
        int issued = BATCH;
        while (issued == BATCH) issued = Database.await(issueBatch());
    }

    // Each meter has a transaction of its own, so that no sale waits long for its lock.
    private CompletableFuture<Integer> issueBatch() {
        return database.read(tx -> tx.list(
                        "SELECT DISTINCT q.meter FROM key_change_queue q CROSS JOIN key_states s"
                                + " WHERE s.meter = q.meter AND s.stage <> 'pending' AND "
                                + FleetListing.NONE_UNFINISHED + " AND " + MeterTables.presentFor("q.meter")
                                + " LIMIT ?",
                        row -> row.text("meter"),
                        rekeying.tables().ownName(),
                        BATCH))
                .thenCompose(meters -> CompletableFuture.allOf(meters.stream()
                                .map(meter -> database.write(tx -> issueNext(tx, meter)))
                                .toArray(CompletableFuture<?>[]::new))
                        .thenApply(done -> meters.size()));
    }

    private boolean issueNext(Transaction tx, String meter) {
        Meters.lock(tx, meter);
        KeyState state = KeyState.of(tx, meter);
        Optional<KeyChangeOrder> next = tx.first(
                "SELECT c.* FROM key_change_queue q JOIN key_changes c ON c.change_id = q.key_change WHERE q.meter = ?"
                        + " ORDER BY c.vending_key LIMIT 1",
                KeyChangeOrder::read,
                meter);
        if (next.isEmpty() || state.stage() == KeyState.Stage.PENDING) return false;

        KeyChangeOrder order = next.get();
        Instant now = clock.now(tx);
        NextKey key = rekeying.next(tx, state.key(), order);
        if (!(key instanceof NextKey.Derived step && step.interim()))
            tx.update("DELETE FROM key_change_queue WHERE meter = ? AND key_change = ?", meter, order.id());
        if (key instanceof NextKey.None none) return skip(tx, order, meter, none, now);
        return audit.record(tx, "key-change-issued", AuditLog.SERVER, now, change -> {
            rekeying.issue(change, state, (NextKey.Derived) key, order, now);
            return true;
        });
    }

    private boolean skip(Transaction tx, KeyChangeOrder order, String meter, NextKey.None none, Instant now) {
        if (!none.hasKey())
            tx.afterCommit(() -> LOG.warn("Key change {} skipped meter {}, which {}", order.id(), meter, none.why()));
        return audit.record(tx, "key-change-skipped", AuditLog.SERVER, now, change -> {
            change.add(AuditedTable.KEY_CHANGE_SKIPS
                    .row()
                    .set("key_change", order.id())
                    .set("meter", meter)
                    .set("had_key", none.hasKey()));
            return false;
        });
    }

    public CompletableFuture<KeyChangeProgress> progress(String id) {
        return database.read(tx -> tx.first("SELECT * FROM key_changes WHERE change_id = ?", KeyChangeOrder::read, id)
                .map(order -> KeyChangeProgress.of(tx, order))
                .orElseThrow(() -> new Refusal(Code.NOT_FOUND, "no key change has the id {0}", Refusal.quote(id))));
    }

    /** Newest first. */
    public CompletableFuture<Page<KeyChangeProgress>> list(String before, int limit) {
        return database.read(tx -> Page.of(
                        tx.list(
                                "SELECT * FROM key_changes WHERE ? = '' OR change_id < ? ORDER BY change_id DESC LIMIT ?",
                                KeyChangeOrder::read,
                                before,
                                before,
                                limit + 1),
                        limit,
                        KeyChangeOrder::id)
                .map(order -> KeyChangeProgress.of(tx, order)));
    }
}
