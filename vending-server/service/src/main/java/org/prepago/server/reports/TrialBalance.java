package org.prepago.server.reports;

import java.math.BigDecimal;
import java.time.YearMonth;
import java.util.Currency;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.prepago.pricing.money.Money;
import org.prepago.server.books.AccountCodes;
import org.prepago.server.store.Transaction;

/** Each ledger account's balance before a month, what the month posted to it, and its balance at the month's end. */
final class TrialBalance {
    private TrialBalance() {}

    private record Line(String account, Currency currency, long opening, long debits, long credits) {
        Line plus(Line other) {
            return new Line(
                    account,
                    currency,
                    Math.addExact(opening, other.opening),
                    Math.addExact(debits, other.debits),
                    Math.addExact(credits, other.credits));
        }

        List<Object> cells(YearMonth month, AccountCodes codes) {
            return List.of(
                    month.toString(),
                    codes.codeOf(account),
                    account,
                    amount(opening),
                    amount(debits),
                    amount(credits),
                    amount(Math.addExact(opening, debits - credits)),
                    currency.getCurrencyCode());
        }

        private BigDecimal amount(long minor) {
            return new Money(minor, currency).toBigDecimal();
        }
    }

    static Sheet of(Transaction tx, YearMonth month) {
        Map<String, Line> lines = new TreeMap<>();
        LedgerTotals.forEachUpTo(tx, month, total -> {
            Currency currency = Currency.getInstance(total.currency());
            lines.merge(
                    total.currency() + total.account(),
                    total.month().equals(month.toString())
                            ? new Line(total.account(), currency, 0, total.debits(), total.credits())
                            : new Line(total.account(), currency, total.debits() - total.credits(), 0, 0),
                    Line::plus);
        });
        AccountCodes codes = AccountCodes.of(tx, month);
        return new Sheet(
                "trial-balance",
                "month account ledger_account opening debits credits balance currency",
                lines.values().stream().map(line -> line.cells(month, codes)).toList());
    }
}
