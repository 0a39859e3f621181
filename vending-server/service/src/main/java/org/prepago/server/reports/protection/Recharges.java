package org.prepago.server.reports.protection;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.prepago.server.audit.AuditLog;
import org.prepago.server.store.Transaction;

/** Reads the energy that accounts were given: their sales that stand and their free credit, less what was refunded. */
final class Recharges {
    /** So that an account which buys seldom, or stopped long ago, still has a past. */
    private static final int EARLIER_SALES = 20;

    private final Transaction tx;
    private final Map<String, List<FreeCredit>> free;

    record Recharge(long at, long wattHours) {}

    private record FreeCredit(String account, String change, long wattHours) {}

    Recharges(Transaction tx) {
        this.tx = tx;
        free = tx
                .list(
                        "SELECT COALESCE(f.account_id, m.account_id) AS account, f.change_id, f.energy_wh"
                                + " FROM free_credits f JOIN meters m ON m.number = f.meter",
                        row -> new FreeCredit(row.text("account"), row.text("change_id"), row.number("energy_wh")))
                .stream()
                .collect(Collectors.groupingBy(FreeCredit::account));
    }

    /** Oldest first. Those within a day of one another count as one, since they were not used up in between. */
    List<Recharge> of(List<String> accounts, long since) {
        List<Recharge> all = new ArrayList<>();
        accounts.forEach(account -> all.addAll(ofAccount(account, since)));
        all.sort(Comparator.comparingLong(Recharge::at).thenComparingLong(each -> -each.wattHours()));
        List<Recharge> merged = new ArrayList<>();
        for (Recharge next : all) {
            long wattHours = next.wattHours();
            long at = next.at();
            // A refund takes back the newest energy.
            while (!merged.isEmpty()
                    && (wattHours < 0 || next.at() - last(merged).at() < Span.DAY)) {
                Recharge earlier = merged.remove(merged.size() - 1);
                wattHours += earlier.wattHours();
                at = earlier.at();
            }
            if (wattHours > 0) merged.add(new Recharge(at, wattHours));
        }
        return merged;
    }

    static Recharge last(List<Recharge> recharges) {
        return recharges.get(recharges.size() - 1);
    }

    private List<Recharge> ofAccount(String account, long since) {
        List<Recharge> found = new ArrayList<>(tx.list(
                "SELECT at, energy_wh FROM sales s WHERE account_id = ? AND serial >"
                        + " COALESCE((SELECT serial FROM sales WHERE account_id = ? AND at < ? ORDER BY serial DESC LIMIT 1), 0) - ?"
                        + " AND NOT EXISTS (SELECT 1 FROM sale_moves WHERE sale_id = s.change_id AND status = 'reversed')"
                        + " UNION ALL SELECT at, CAST(SUM(energy_wh) AS BIGINT) FROM invoices WHERE account_id = ? AND kind <> 'sale'"
                        + " AND kind = 'adjustment' GROUP BY at HAVING SUM(energy_wh) < 0",
                row -> new Recharge(row.number("at"), row.number("energy_wh")),
                account,
                account,
                since,
                EARLIER_SALES,
                account));
        long first =
                Math.min(since, found.stream().mapToLong(Recharge::at).min().orElse(since));
        free.getOrDefault(account, List.of()).stream()
                .map(gift -> new Recharge(AuditLog.timeOf(tx, gift.change()).getEpochSecond(), gift.wattHours()))
                .filter(gift -> gift.at() >= first)
                .forEach(found::add);
        return found;
    }
}
