package org.prepago.server.reports.overview;

import java.time.Instant;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.prepago.server.accounts.Accounts;
import org.prepago.server.accounts.Meters;
import org.prepago.server.accounts.Scheme;
import org.prepago.server.accounts.TariffsInForce;
import org.prepago.server.link.ReportedState;
import org.prepago.server.reports.MeterFlags;
import org.prepago.server.store.Cursor;
import org.prepago.server.store.Transaction;
import org.prepago.server.tokens.TokenScheme;
import org.prepago.server.tokens.outbox.Presence;

/** The meters that are installed at one moment, by their standing. */
public final class MeterCounts {
    // Only those of the outbox's rows that its partial index holds are read.
    private static final String FLAGGED =
            "SELECT meter FROM outbox WHERE state IN ('held', 'sent', 'deferred', 'refused')"
                    + " AND state = 'refused' AND energy_wh > 0 AND revoked = 0 AND typed = 0"
                    + " UNION SELECT (SELECT meter FROM sales WHERE change_id = t.sale_id) AS meter FROM taken_tokens t";
    private static final String COUNT_IN_DOUBT =
            "SELECT k.meter FROM meter_states m JOIN key_states k ON k.meter = m.meter"
                    + " WHERE m.scheme = ? AND (k.stage = 'count-unknown' OR k.last_identifier - k.taken_identifier > ?)";
    private static final String INSTALLED =
            "SELECT r.meter, r.state, r.flags, CASE WHEN " + Presence.IS_CONNECTED + " THEN 1 ELSE 0 END AS connected"
                    + " FROM reports r JOIN outbox_heads h ON h.meter = r.meter"
                    + " WHERE r.meter NOT IN (SELECT meter FROM meter_states WHERE status IN ('in-stock', 'void')) ORDER BY r.meter";

    private final Map<MeterCondition, List<String>> meters = new EnumMap<>(MeterCondition.class);

    MeterCounts(Transaction tx, TariffsInForce tariffs, MeterFlags flags, Instant now, Instant realNow) {
        for (MeterCondition standing : MeterCondition.values()) meters.put(standing, new ArrayList<>());
        Set<String> flagged = new HashSet<>(tx.list(FLAGGED, row -> row.text("meter")));
        for (Scheme scheme : Scheme.values()) {
            TokenScheme.count(scheme)
                    .ifPresent(count -> flagged.addAll(
                            tx.list(COUNT_IN_DOUBT, row -> row.text("meter"), scheme.word(), count.reach())));
        }
        flagged.addAll(withMonthAhead(tx, tariffs, now));
        Set<String> acknowledged =
                new HashSet<>(tx.list("SELECT DISTINCT meter FROM flag_acknowledgements", row -> row.text("meter")));
        Set<String> tampered = new HashSet<>();
        try (Cursor row = tx.cursor(INSTALLED, realNow.getEpochSecond())) {
            while (row.next()) {
                String meter = row.text("meter");
                boolean needsAttention =
                        (flagged.contains(meter) || !row.text("flags").isEmpty())
                                && !(acknowledged.contains(meter)
                                        && flags.needingAttention(tx, Meters.get(tx, meter))
                                                .isEmpty());
                Optional<ReportedState> state = row.optionalBytes("state").flatMap(ReportedState::ifReadable);
                if (state.filter(known -> !known.tampers().isEmpty()).isPresent()) tampered.add(meter);
                MeterCondition.of(row.flag("connected"), state, needsAttention)
                        .forEach(standing -> meters(standing).add(meter));
            }
        }
        meters(MeterCondition.ALARM).sort(Comparator.comparing(meter -> !tampered.contains(meter)));
    }

    private static List<String> withMonthAhead(Transaction tx, TariffsInForce tariffs, Instant now) {
        // The cross joins keep SQLite to this order, which begins with the few months that lie ahead.
        return Accounts.tariffsInUse(tx).stream()
                .flatMap(tariff -> tx
                        .list(
                                "SELECT m.meter FROM months b CROSS JOIN accounts a CROSS JOIN meter_states m WHERE b.month > ?"
                                        + " AND b.energy_wh > 0 AND a.id = b.account_id AND a.tariff = ? AND m.account_id = a.id",
                                row -> row.text("meter"),
                                YearMonth.from(now.atZone(
                                                tariffs.get(tx, tariff).tariff().zone()))
                                        .toString(),
                                tariff)
                        .stream())
                .toList();
    }

    public int total() {
        return count(MeterCondition.ONLINE) + count(MeterCondition.OFFLINE);
    }

    public int count(MeterCondition standing) {
        return meters(standing).size();
    }

    /** In the order of their numbers, except that among alarms, tampering comes first. */
    List<String> meters(MeterCondition standing) {
        return Objects.requireNonNull(meters.get(standing));
    }
}
