package org.prepago.server.reports.overview;

import java.time.Instant;
import java.time.YearMonth;
import java.util.Optional;
import org.prepago.server.accounts.Accounts;
import org.prepago.server.accounts.Meters;
import org.prepago.server.accounts.Scheme;
import org.prepago.server.accounts.TariffsInForce;
import org.prepago.server.link.Presence;
import org.prepago.server.link.Standing;
import org.prepago.server.reports.MeterFlags;
import org.prepago.server.store.Row;
import org.prepago.server.store.Slice;
import org.prepago.server.store.Transaction;
import org.prepago.server.tokens.TokenScheme;

/** The installed meters that are in one condition, as the database finds them. */
record MetersInCondition(Transaction tx, MeterFlags flags, MeterCondition condition, Query query) {
    // With the condition of its partial index, so that only the meters in that are read.
    private static final String AMISS = "SELECT meter FROM reports WHERE (standing <> 0 OR flags <> '') AND ";
    private static final String INSTALLED = " WHERE NOT EXISTS (SELECT 1 FROM meter_states away"
            + " WHERE away.meter = m.meter AND away.status IN ('in-stock', 'void'))";
    private static final String ALARM_COLUMNS = "SELECT m.meter,"
            + " (SELECT standing FROM reports WHERE meter = m.meter) AS standing,"
            + " (SELECT COUNT(*) FROM flag_acknowledgements WHERE meter = m.meter) AS acknowledgements FROM (";

    // Only those of the outbox's rows that its partial index holds are read.
    private static final String TOKEN_ASTRAY = " UNION SELECT meter FROM outbox WHERE state IN ('held', 'refused')"
            + " AND state = 'refused' AND energy_wh > 0 AND revoked = 0 AND typed = 0"
            + " UNION SELECT (SELECT meter FROM sales WHERE change_id = t.sale_id) AS meter FROM taken_tokens t";
    private static final String COUNT_IN_DOUBT = " UNION SELECT k.meter FROM key_states k CROSS JOIN meter_states s"
            + " WHERE s.meter = k.meter AND s.scheme = ?"
            + " AND (k.stage = 'count-unknown' OR k.last_identifier - k.taken_identifier > ?)";
    // The cross joins keep SQLite to this order, which begins with the few months that lie ahead.
    private static final String MONTH_AHEAD =
            " UNION SELECT s.meter FROM months b CROSS JOIN accounts a CROSS JOIN meter_states s WHERE b.month > ?"
                    + " AND b.energy_wh > 0 AND a.id = b.account_id AND a.tariff = ? AND s.account_id = a.id";

    /** What they are judged by, at one moment. */
    record Finder(Transaction tx, TariffsInForce tariffs, MeterFlags flags, Instant now, Instant realNow) {
        MetersInCondition of(MeterCondition condition) {
            Query meters = switch (condition) {
                case ONLINE ->
                    Query.of("SELECT meter FROM reports WHERE " + Presence.IS_CONNECTED, realNow.getEpochSecond());
                case OFFLINE ->
                    Query.of(
                            "SELECT meter FROM reports WHERE NOT (" + Presence.IS_CONNECTED + ")",
                            realNow.getEpochSecond());
                case LOW -> Query.of(AMISS + "standing & " + Standing.LOW + " <> 0");
                case CUT -> Query.of(AMISS + "standing & " + Standing.CUT + " <> 0");
                case ALARM -> tamperedOrFlagged();
            };
            Query installed = Query.of(condition == MeterCondition.ALARM ? ALARM_COLUMNS : "SELECT m.meter FROM (")
                    .then(meters)
                    .then(") AS m" + INSTALLED);
            return new MetersInCondition(tx, flags, condition, installed);
        }

        private Query tamperedOrFlagged() {
            Query meters =
                    Query.of(AMISS + "(standing & " + Standing.TAMPERED + " <> 0 OR flags <> '')" + TOKEN_ASTRAY);
            for (Scheme scheme : Scheme.values()) {
                Optional<Query> inDoubt =
                        TokenScheme.count(scheme).map(count -> Query.of(COUNT_IN_DOUBT, scheme.word(), count.reach()));
                if (inDoubt.isPresent()) meters = meters.then(inDoubt.get());
            }
            for (String tariff : Accounts.tariffsInUse(tx)) {
                YearMonth present = YearMonth.from(
                        now.atZone(tariffs.get(tx, tariff).tariff().zone()));
                meters = meters.then(MONTH_AHEAD, present.toString(), tariff);
            }
            return meters;
        }
    }

    /**
     * For a row of the query. Among alarms, tampering has 0 and comes first, and a flag has 1. Empty if every flag of the
     * meter is acknowledged.
     */
    Optional<Integer> rank(Row row) {
        if (condition != MeterCondition.ALARM || (row.number("standing") & Standing.TAMPERED) != 0)
            return Optional.of(0);
        boolean seenTo = row.flag("acknowledgements")
                && flags.needingAttention(tx, Meters.get(tx, row.text("meter"))).isEmpty();
        return seenTo ? Optional.empty() : Optional.of(1);
    }

    Slice<String> page(int skipped, int limit) {
        if (condition != MeterCondition.ALARM) return query.meters(tx, skipped, limit);
        return Ranking.page(
                reader -> query.forEach(
                        tx,
                        row -> rank(row).ifPresent(rank -> reader.accept(new Ranking.Place(rank, row.text("meter"))))),
                skipped,
                limit);
    }
}
