package org.prepago.server.books;

import java.util.Currency;
import java.util.List;
import org.prepago.pricing.money.Money;
import org.prepago.server.audit.Change;
import org.prepago.server.store.Transaction;

/** What the ledger says that an account is owed, and owes. */
public final class CustomerBalances {
    private CustomerBalances() {}

    /** Those that its credit and its debt are the sums of. */
    public static List<String> ledgerAccounts(String account) {
        return List.of(Journal.customerCredit(account), Journal.customerDebt(account), Journal.adjustmentDebt(account));
    }

    public static Money credit(Transaction tx, String account, Currency currency) {
        return balance(tx, Journal.customerCredit(account), currency).negate();
    }

    public static Money debt(Transaction tx, String account, Currency currency) {
        return balance(tx, Journal.customerDebt(account), currency)
                .plus(balance(tx, Journal.adjustmentDebt(account), currency));
    }

    /**
     * Cancels credit against the debt that adjustments have left, and gives the sum. Otherwise reversing two sales would leave
     * both: credit that can be spent, and a debt that some tariffs never recover. Credit below zero, which is a reversed
     * sale's leftover that had been spent, becomes such a debt.
     */
    public static Money setOff(Change change, String account, Currency currency) {
        Transaction tx = change.tx();
        Money zero = Money.zero(currency);
        Money owed = balance(tx, Journal.adjustmentDebt(account), currency);
        Money cancellable =
                owed.signum() > 0 ? owed.min(debt(tx, account, currency)).max(zero) : zero;
        Money sum = credit(tx, account, currency).min(cancellable);
        if (sum.isZero()) return sum;
        new Journal(currency)
                .debit(Journal.customerCredit(account), sum)
                .credit(Journal.adjustmentDebt(account), sum)
                .post(change);
        return sum;
    }

    // The range is the index's own, word for word, or SQLite would not use it.
    private static Money balance(Transaction tx, String ledgerAccount, Currency currency) {
        return new Money(
                tx.number(
                        "SELECT COALESCE(SUM(amount), 0) AS n FROM ledger_entries WHERE account = ? AND account BETWEEN 'customer-' AND 'customer.'",
                        ledgerAccount),
                currency);
    }
}
