package org.prepago.server.sales;

import java.time.YearMonth;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.prepago.pricing.money.Money;
import org.prepago.pricing.recharge.Recharge;
import org.prepago.pricing.tariff.PrepaidPolicy;
import org.prepago.server.accounts.Account;
import org.prepago.server.accounts.AccountClosing;
import org.prepago.server.accounts.Months;
import org.prepago.server.accounts.TariffSchedule;
import org.prepago.server.books.AdjustedItems;
import org.prepago.server.books.Debts;
import org.prepago.server.store.Transaction;

/** The minimums of months with no sale. They come from the whole history, since a reversal can make a month idle again. */
final class Arrears {
    private Arrears() {}

    /** What the idle months before this one owe and no sale has paid. */
    static Money unpaid(Transaction tx, TariffSchedule schedule, YearMonth month) {
        Money none = Money.zero(schedule.currency());
        if (!schedule.ever(PrepaidPolicy::accumulatesMinimum)) return none;
        Money owed = owed(schedule, Months.withSales(tx, schedule.account()), month);
        return owed.isZero()
                ? none
                : owed.minus(new Money(paid(tx, schedule.account()), none.currency()))
                        .max(none);
    }

    /** Each idle month before {@code until} owes the minimum of the tariff that the account was on then. */
    static Money owed(TariffSchedule schedule, Set<YearMonth> withSales, YearMonth until) {
        return Stream.iterate(
                        YearMonth.from(schedule.account().openedAt().atZone(schedule.zone())),
                        until::isAfter,
                        each -> each.plusMonths(1))
                .filter(each -> !withSales.contains(each))
                .map(idle -> Recharge.arrears(schedule.of(idle).tariff(), List.of(idle)))
                .reduce(Money.zero(schedule.currency()), Money::plus);
    }

    /** The month before which arrears have been billed: that of the latest sale, even if refunded, or of a later move-out. */
    static YearMonth billedUntil(Transaction tx, TariffSchedule schedule, Set<YearMonth> withSales) {
        Account account = schedule.account();
        Stream<YearMonth> moveOuts = Stream.concat(
                        Debts.arrearsCharged(tx, account).stream().map(Debts.ArrearsCharge::at),
                        AccountClosing.of(tx, account.id()).stream().map(AccountClosing::at))
                .map(at -> YearMonth.from(at.atZone(schedule.zone())));
        return Stream.of(withSales.stream(), refunded(tx, account), moveOuts)
                .flatMap(months -> months)
                .max(Comparator.naturalOrder())
                .orElseGet(() -> YearMonth.from(account.openedAt().atZone(schedule.zone())));
    }

    // Of the adjustments that take energy away, only a refund is no re-pricing.
    private static Stream<YearMonth> refunded(Transaction tx, Account account) {
        return AdjustedItems.takingEnergy(tx, account.id()).stream()
                .filter(taken ->
                        tx.number("SELECT COUNT(*) AS n FROM repricings WHERE change_id = ?", taken.change()) == 0)
                .map(AdjustedItems.Taken::month);
    }

    /** What standing sales have paid and move-outs have billed, less what adjustments have given back, in minor units. */
    static long paid(Transaction tx, Account account) {
        long atMoveOuts = Debts.arrearsCharged(tx, account).stream()
                .mapToLong(Debts.ArrearsCharge::amount)
                .sum();
        return atMoveOuts
                + tx.number(
                        "SELECT COALESCE(SUM(arrears), 0) AS n FROM (SELECT arrears FROM sales s WHERE account_id = ? AND arrears > 0"
                                + " AND NOT EXISTS (SELECT 1 FROM sale_moves m WHERE m.sale_id = s.change_id AND m.status = 'reversed')"
                                + " UNION ALL SELECT arrears FROM repricings WHERE account_id = ?) AS both_kinds",
                        account.id(),
                        account.id());
    }
}
