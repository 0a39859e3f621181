package org.prepago.server.lifecycle;

import java.util.Currency;
import java.util.Optional;
import org.prepago.pricing.money.Energy;
import org.prepago.pricing.money.Money;
import org.prepago.server.accounts.Account;
import org.prepago.server.accounts.AccountClosing;
import org.prepago.server.audit.AuditedTable;
import org.prepago.server.audit.Change;
import org.prepago.server.sales.Refunds;
import org.prepago.server.store.Transaction;

/**
 * How an account stood when its customer moved out. It never changes, whatever is paid or corrected later.
 *
 * @param meter the one that it had then, if any
 * @param bought the energy of all its months, after any refund
 * @param billed the tariff's items of all its months, after any refund
 * @param remaining the credit on the meter, if that was known
 * @param owed the energy that the meter last reported having lent, which it takes from its next token
 * @param cleared whether the credit was cleared, or else stayed on the meter
 * @param deposit what its contract released, which is part of the credit
 */
public record FinalStatement(
        AccountClosing closing,
        Optional<String> meter,
        Energy bought,
        Money billed,
        Optional<Energy> remaining,
        Energy owed,
        boolean cleared,
        Refunds.Refund refund,
        Money deposit,
        Money credit,
        Money debt) {
    /** That of the closing which is in force. */
    static Optional<FinalStatement> of(Transaction tx, Account account, Currency currency) {
        return AccountClosing.of(tx, account.id())
                .flatMap(closing -> tx.first(
                        "SELECT * FROM final_statements WHERE change_id = ?",
                        row -> new FinalStatement(
                                closing,
                                row.optionalText("meter"),
                                new Energy(row.number("bought_wh")),
                                new Money(row.number("billed"), currency),
                                row.optionalNumber("remaining_wh").map(Energy::new),
                                new Energy(row.number("owed_wh")),
                                row.flag("cleared"),
                                new Refunds.Refund(
                                        new Energy(row.number("refunded_wh")),
                                        new Money(row.number("refund"), currency)),
                                new Money(row.number("deposit"), currency),
                                new Money(row.number("credit"), currency),
                                new Money(row.number("debt"), currency)),
                        closing.id()));
    }

    void store(Change change) {
        change.add(AuditedTable.FINAL_STATEMENTS
                .row()
                .set("meter", meter)
                .set("bought_wh", bought)
                .set("billed", billed)
                .set("remaining_wh", remaining.map(Energy::wattHours))
                .set("owed_wh", owed)
                .set("cleared", cleared)
                .set("refunded_wh", refund.energy())
                .set("refund", refund.amount())
                .set("deposit", deposit)
                .set("credit", credit)
                .set("debt", debt));
    }
}
