package org.prepago.server.sales;

import java.time.YearMonth;
import java.util.List;
import java.util.Optional;
import org.prepago.pricing.money.Energy;
import org.prepago.server.accounts.Account;
import org.prepago.server.audit.AuditedTable;
import org.prepago.server.audit.Change;
import org.prepago.server.store.Transaction;

/**
 * What somebody read from a meter's total register at the end of a month. It overrides any earlier one for that month.
 *
 * @param register empty if the reading was withdrawn
 */
public record TypedReading(String meter, YearMonth month, Optional<Energy> register, Optional<String> reason) {
    /** In the order in which they were typed. */
    static List<TypedReading> history(Transaction tx, Account account) {
        return tx.list(
                "SELECT * FROM typed_readings WHERE account_id = ? ORDER BY serial",
                row -> new TypedReading(
                        row.text("meter"),
                        YearMonth.parse(row.text("month")),
                        row.optionalNumber("register_wh").map(Energy::new),
                        row.optionalText("reason")),
                account.id());
    }

    void store(Change change, Account account) {
        change.add(AuditedTable.TYPED_READINGS
                .row()
                .set("account_id", account.id())
                .set("serial", change.nextSerial(AuditedTable.TYPED_READINGS, "account_id", account.id()))
                .set("meter", meter)
                .set("month", month.toString())
                .set("register_wh", register.map(Energy::wattHours))
                .set("reason", reason));
    }
}
