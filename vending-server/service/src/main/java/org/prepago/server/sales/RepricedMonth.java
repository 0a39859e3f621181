package org.prepago.server.sales;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.prepago.pricing.money.Energy;
import org.prepago.pricing.money.Money;
import org.prepago.pricing.tariff.Category;
import org.prepago.pricing.tariff.Line;
import org.prepago.server.accounts.Account;
import org.prepago.server.accounts.BillingMonth;
import org.prepago.server.accounts.StoredTariff;
import org.prepago.server.books.Invoice;

/**
 * All that re-pricing a month would write, worked out without writing any of it.
 *
 * @param tariff the one that the month is then on
 * @param month its totals afterwards
 * @param adjustment what it bills, which may be nothing
 * @param moved whether it leaves the month on another text or version
 * @param openedOn the day that chose its version, if the month had no sale before
 */
public record RepricedMonth(
        Account account,
        StoredTariff tariff,
        BillingMonth month,
        Invoice adjustment,
        boolean moved,
        Optional<LocalDate> openedOn) {

    /** Whether it needs an invoice. Lines may sum to zero and still move money between payees. */
    public boolean bills() {
        return !adjustment.lines().isEmpty() || !adjustment.energy().equals(Energy.ZERO);
    }

    /** Above zero if the customer owes it. */
    public Money amount() {
        return adjustment.total();
    }

    /** With one more line that stands apart from the postpaid bill. */
    RepricedMonth plus(String item, long minor) {
        List<Line> other = new ArrayList<>(adjustment.other());
        other.add(new Line(item, new Money(minor, adjustment.currency()), Category.SERVICE));
        Invoice longer = new Invoice(
                adjustment.kind(),
                adjustment.account(),
                adjustment.month(),
                adjustment.energy(),
                adjustment.currency(),
                adjustment.monthly(),
                other);
        return new RepricedMonth(account, tariff, month, longer, moved, openedOn);
    }

    long arrears() {
        return adjustment.other().stream()
                .filter(line -> line.item().equals(Line.MINIMUM_ARREARS))
                .mapToLong(line -> line.amount().minor())
                .sum();
    }
}
