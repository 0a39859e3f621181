package org.prepago.server.ledger;

import java.util.Currency;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import org.prepago.pricing.money.Money;
import org.prepago.pricing.tariff.Category;
import org.prepago.server.audit.AuditedTable;
import org.prepago.server.audit.Change;

/** The entries of one change. They are posted together, and only if they balance. */
public final class Journal {
    private final Currency currency;
    private final Map<String, Money> debits = new LinkedHashMap<>();

    public Journal(Currency currency) {
        this.currency = currency;
    }

    /** What a vendor has collected, and owes the utility. */
    public static String vendor(String id) {
        return "vendor:" + id;
    }

    /** What the utility owes a customer, to be spent on later sales. */
    public static String customerCredit(String account) {
        return "customer-credit:" + account;
    }

    /** What an item has earned, or cost if it is a subsidy, or collected for somebody else. */
    public static String item(Category category, String item) {
        return category.name().toLowerCase(Locale.ROOT) + ":" + item;
    }

    public Journal debit(String account, Money amount) {
        debits.merge(account, amount, Money::plus);
        return this;
    }

    public Journal credit(String account, Money amount) {
        return debit(account, amount.negate());
    }

    public void post(Change change) {
        Money sum = debits.values().stream().reduce(Money.zero(currency), Money::plus);
        if (!sum.isZero()) throw new IllegalStateException("change " + change.id() + " is unbalanced by " + sum);
        debits.forEach((account, amount) -> {
            if (!amount.isZero()) {
                change.add(AuditedTable.LEDGER_ENTRIES, account, currency.getCurrencyCode(), amount.minor());
            }
        });
    }
}
