package org.prepago.server.books;

import java.util.Currency;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.prepago.pricing.money.Money;
import org.prepago.pricing.tariff.Category;
import org.prepago.pricing.tariff.Line;
import org.prepago.server.audit.AuditedTable;
import org.prepago.server.audit.Change;
import org.prepago.server.store.Transaction;

/** The entries of one change. They are posted together, and only if they balance. */
public final class Journal {
    /** Money that has reached the utility itself. */
    public static final String BANK = "bank";

    private final Currency currency;
    private final Map<String, Money> debits = new LinkedHashMap<>();
    private Optional<String> undone = Optional.empty();

    public Journal(Currency currency) {
        this.currency = currency;
    }

    /** Debited with what a vendor sells, and credited with what it pays in. Its float is the credit balance. */
    public static String vendor(String id) {
        return "vendor:" + id;
    }

    /** What the utility owes a customer, to be spent on later sales. */
    public static String customerCredit(String account) {
        return "customer-credit:" + account;
    }

    /** What a customer owes, apart from energy. */
    static String customerDebt(String account) {
        return "customer-debt:" + account;
    }

    /** The part of a customer's debt that reversals have left. */
    public static String adjustmentDebt(String account) {
        return customerDebt(account) + ":adjustments";
    }

    /** A customer's deposit, which the utility holds. */
    public static String customerDeposit(String account) {
        return "customer-deposit:" + account;
    }

    /** What a vendor has earned, and not yet been paid. */
    public static String commission(String vendor) {
        return "commission:" + vendor;
    }

    /** What an item has earned, or cost if it is a subsidy, or collected for somebody else. */
    public static String item(Category category, String item) {
        return category.name().toLowerCase(Locale.ROOT) + ":" + item;
    }

    /** The id of the account whose own ledger account this is, which any named {@code customer-…:ID} is. */
    public static Optional<String> holder(String ledgerAccount) {
        return ledgerAccount.startsWith("customer-")
                ? Stream.of(ledgerAccount.split(":", -1)).skip(1).findFirst()
                : Optional.empty();
    }

    /** The name under which reports take the customers' own ledger accounts together. Any other keeps its own. */
    public static String controlAccount(String ledgerAccount) {
        int colon = ledgerAccount.indexOf(':');
        return colon > 0 && ledgerAccount.startsWith("customer-") ? ledgerAccount.substring(0, colon) : ledgerAccount;
    }

    public Journal debit(String account, Money amount) {
        debits.merge(account, amount, Money::plus);
        return this;
    }

    public Journal credit(String account, Money amount) {
        return debit(account, amount.negate());
    }

    /** Credits each line of an invoice to its item, or to the customer's own credit or debt. */
    public Journal creditLines(String account, List<Line> lines) {
        for (Line line : lines) {
            credit(
                    switch (line.category()) {
                        case CREDIT -> customerCredit(account);
                        case DEBT -> customerDebt(account);
                        default -> item(line.category(), line.item());
                    },
                    line.amount());
        }
        return this;
    }

    /** Adds the opposite of every entry of an earlier change. */
    public Journal undo(Transaction tx, String change) {
        undone = Optional.of(change);
        tx.list(
                        "SELECT account, amount FROM ledger_entries WHERE change_id = ? ORDER BY line",
                        row -> Map.entry(row.text("account"), new Money(row.number("amount"), currency)),
                        change)
                .forEach(entry -> credit(entry.getKey(), entry.getValue()));
        return this;
    }

    public void post(Change change) {
        Money sum = debits.values().stream().reduce(Money.zero(currency), Money::plus);
        if (!sum.isZero()) throw new IllegalStateException("change " + change.id() + " is unbalanced by " + sum);
        Booking booking = Booking.of(change);
        booking.currency = Optional.of(currency);
        booking.undoes = booking.undoes.or(() -> undone);
        for (String account : debits.keySet()) booking.account = booking.account.or(() -> holder(account));
        change.addAll(debits.entrySet().stream()
                .filter(debit -> !debit.getValue().isZero())
                .map(debit -> AuditedTable.LEDGER_ENTRIES
                        .row()
                        .set("account", debit.getKey())
                        .set("currency", currency.getCurrencyCode())
                        .set("amount", debit.getValue()))
                .toList());
    }
}
