package org.prepago.server.reports.protection;

import java.util.ArrayList;
import java.util.List;
import org.prepago.server.accounts.MeterMove;
import org.prepago.server.accounts.MeterMoves;
import org.prepago.server.accounts.MeterStatus;
import org.prepago.server.store.Transaction;

/** A time for which a linked meter served an account, or stood vacant after it. */
record Placement(String meter, Span span, boolean vacant) {
    /** Leaves out the meters that have never reported. */
    static List<Placement> ofAccount(Transaction tx, String account) {
        List<Placement> found = new ArrayList<>();
        for (String meter : tx.list(
                "SELECT meter FROM reports WHERE events_stored > 0 AND meter IN"
                        + " (SELECT number FROM meters WHERE account_id = ? UNION SELECT meter FROM meter_moves WHERE account_id = ?)"
                        + " ORDER BY meter",
                row -> row.text("meter"),
                account,
                account)) {
            List<MeterMove> moves = MeterMoves.ofMeter(tx, meter);
            // A meter reports nothing before it is registered, whatever the billing clock said then.
            long from = Span.ALWAYS.from();
            for (int i = 0; i < moves.size(); i++) {
                long until = i + 1 < moves.size()
                        ? Math.max(from, moves.get(i + 1).at().getEpochSecond())
                        : Span.ALWAYS.until();
                MeterStatus status = moves.get(i).status();
                if (moves.get(i).account().equals(account)
                        && (status == MeterStatus.IN_SERVICE || status == MeterStatus.VACANT))
                    found.add(new Placement(meter, new Span(from, until), status == MeterStatus.VACANT));
                from = until;
            }
        }
        return found;
    }
}
