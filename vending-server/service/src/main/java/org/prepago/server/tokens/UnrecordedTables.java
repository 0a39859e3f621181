package org.prepago.server.tokens;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.prepago.server.accounts.Meters;
import org.prepago.server.audit.AuditLog;
import org.prepago.server.audit.ChangeRecorder;
import org.prepago.server.audit.RowId;
import org.prepago.server.store.Cursor;
import org.prepago.server.store.Database;
import org.prepago.server.store.Transaction;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Records the tables of the EA07 meters that an earlier release stored without any. A meter's stored tokens show which
 * tables made them. One whose tables this server lacks stays unrecorded, and so is sold nothing, until a server has them.
 */
public final class UnrecordedTables {
    private static final Logger LOG = LoggerFactory.getLogger(UnrecordedTables.class);
    private static final int BATCH = 200;
    private static final String TOKENS = "SELECT id FROM outbox WHERE meter = ? AND key_serial IS NOT NULL";

    private final ChangeRecorder recorder;
    private final MeterKeys keys;
    private final TokenStore store;

    public UnrecordedTables(ChangeRecorder recorder, MeterKeys keys, TokenStore store) {
        this.recorder = recorder;
        this.keys = keys;
        this.store = store;
    }

    /** For a server's start. It also logs what an operator should know of the fleet's tables. */
    public void recordAll() {
        record(unrecorded(), this::shownByTokens);
        List<String> unsold = new ArrayList<>();
        List<String> left = unrecorded();
        for (List<String> batch : Lists.partition(left, BATCH)) {
            unsold.addAll(Database.await(recorder.read(tx -> batch.stream()
                    .filter(meter -> evidence(tx, meter).isEmpty())
                    .toList())));
        }
        if (!unsold.isEmpty() && suitsTheFleet(left.size() > unsold.size())) {
            record(unsold, (tx, meter) -> Optional.of(keys.tables().ownName()));
        }
        logFleet();
    }

    private List<String> unrecorded() {
        return Database.await(recorder.read(tx -> tx.list(
                "SELECT meter FROM meter_keys k WHERE algorithm = '07' AND serial = 1"
                        + " AND NOT EXISTS (SELECT 1 FROM meter_tables t WHERE t.meter = k.meter) ORDER BY meter",
                row -> row.text("meter"))));
    }

    private void record(List<String> meters, BiFunction<Transaction, String, Optional<String>> tablesOf) {
        for (List<String> batch : Lists.partition(meters, BATCH)) {
            Database.await(recorder.write("tables-recorded", AuditLog.SERVER, change -> {
                Transaction tx = change.tx();
                for (String meter : batch) {
                    Meters.lock(tx, meter);
                    if (MeterTables.recorded(tx, meter).isPresent()) continue;
                    tablesOf.apply(tx, meter).ifPresent(name -> MeterTables.record(change, meter, name));
                }
                return true;
            }));
        }
    }

    // No meter in service has the sample tables, so beside other tokens, those made under them were a mistake.
    private Optional<String> shownByTokens(Transaction tx, String meter) {
        List<Optional<String>> makers = evidence(tx, meter).stream()
                .map(token -> keys.tablesThatMade(tx, meter, store.get(tx, token)))
                .toList();
        return makers.stream()
                .filter(name -> !name.equals(Optional.of(MeterTables.SAMPLE)))
                .findFirst()
                .orElse(makers.isEmpty() ? Optional.empty() : Optional.of(MeterTables.SAMPLE));
    }

    /** The last token that the meter is known to have taken, or else its newest and its oldest. */
    private static List<RowId> evidence(Transaction tx, String meter) {
        String taken = " AND identifier IS NOT NULL AND revoked = 0 AND (typed = 1 OR state = 'delivered')";
        return token(tx, meter, taken + " ORDER BY serial DESC")
                .map(List::of)
                .orElseGet(() -> Stream.of(" ORDER BY serial DESC", " ORDER BY serial")
                        .flatMap(order -> token(tx, meter, order).stream())
                        .toList());
    }

    private static Optional<RowId> token(Transaction tx, String meter, String which) {
        return tx.first(TOKENS + which + " LIMIT 1", row -> RowId.parse(row.text("id")), meter);
    }

    /** Whether the server's tables may be taken for those of a meter that has had no token. */
    private boolean suitsTheFleet(boolean someNeedUnknownTables) {
        List<String> licensed = Database.await(recorder.read(tx -> tx.list(
                "SELECT DISTINCT fingerprint FROM meter_tables WHERE fingerprint <> ?",
                row -> row.text("fingerprint"),
                MeterTables.SAMPLE)));
        return licensed.contains(keys.tables().ownName()) || (licensed.isEmpty() && !someNeedUnknownTables);
    }

    private void logFleet() {
        String own = keys.tables().ownName();
        if (!own.equals(MeterTables.SAMPLE)) LOG.info("The licensed EA07 tables have the fingerprint {}", own);
        for (Map.Entry<String, Long> group :
                Database.await(recorder.read(UnrecordedTables::metersByTables)).entrySet()) {
            if (group.getKey().equals(MeterTables.SAMPLE)) {
                LOG.warn(
                        "EA07 meters whose tokens use the sample tables, which no real meter has: {}",
                        group.getValue());
            } else if (!group.getKey().equals(own)) {
                LOG.warn(
                        "EA07 meters that cannot buy here, for want of their tables ({}): {}. See --ea07-tables.",
                        group.getKey(),
                        group.getValue());
            }
        }
    }

    private static Map<String, Long> metersByTables(Transaction tx) {
        Set<String> unused = Meters.notInstalled(tx);
        Map<String, Long> counts = new TreeMap<>();
        try (Cursor rows = tx.cursor(
                "SELECT meter, (SELECT fingerprint FROM meter_tables t WHERE t.meter = k.meter ORDER BY serial DESC LIMIT 1)"
                        + " AS fingerprint FROM meter_keys k WHERE algorithm = '07'"
                        + " AND serial = (SELECT key_serial FROM key_states s WHERE s.meter = k.meter)")) {
            while (rows.next()) {
                if (!unused.contains(rows.text("meter")))
                    counts.merge(rows.optionalText("fingerprint").orElse("unknown"), 1L, Long::sum);
            }
        }
        return counts;
    }
}
