package org.prepago.server.accounts;

import java.util.Optional;
import org.prepago.server.audit.AuditedTable;
import org.prepago.server.audit.Change;
import org.prepago.server.store.Transaction;

/**
 * A place that is supplied. It outlasts its customers and its meters.
 *
 * @param address printed on receipts
 * @param feeder the utility's name for the line that supplies it
 * @param municipality where it is
 */
public record ServicePoint(Optional<String> address, Optional<String> feeder, Optional<String> municipality) {
    public static final ServicePoint UNKNOWN = at(Optional.empty());

    public static ServicePoint at(Optional<String> address) {
        return new ServicePoint(address, Optional.empty(), Optional.empty());
    }

    public static ServicePoint of(Transaction tx, Account account) {
        return tx.first(
                        "SELECT * FROM service_points WHERE id = ? ORDER BY serial DESC LIMIT 1",
                        row -> new ServicePoint(
                                row.optionalText("address"),
                                row.optionalText("feeder"),
                                row.optionalText("municipality")),
                        account.servicePoint())
                .orElseGet(() -> at(Customer.earlierAddress(tx, account.servicePoint())));
    }

    public void store(Change change, Account account) {
        if (equals(of(change.tx(), account))) return;
        change.add(AuditedTable.SERVICE_POINTS
                .row()
                .set("id", account.servicePoint())
                .set("serial", change.nextSerial(AuditedTable.SERVICE_POINTS, "id", account.servicePoint()))
                .set("address", address)
                .set("feeder", feeder)
                .set("municipality", municipality));
    }
}
