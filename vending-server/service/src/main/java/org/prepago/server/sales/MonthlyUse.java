package org.prepago.server.sales;

import java.time.Instant;
import java.time.LocalDate;
import java.time.YearMonth;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import org.prepago.pricing.money.Energy;
import org.prepago.server.accounts.Account;
import org.prepago.server.accounts.AccountClosing;
import org.prepago.server.accounts.MeterMoves;
import org.prepago.server.accounts.Meters;
import org.prepago.server.accounts.Months;
import org.prepago.server.link.Consumption;
import org.prepago.server.store.Transaction;

/** What an account's meter registered in each month, by its load profile and typed readings. It lasts for one transaction. */
public final class MonthlyUse {
    private final Transaction tx;
    private final Account account;
    private final ZoneId zone;
    private final List<TypedReading> history;
    private final Map<String, Consumption> profiles = new HashMap<>();

    public MonthlyUse(Transaction tx, Account account, ZoneId zone) {
        this.tx = tx;
        this.account = account;
        this.zone = zone;
        this.history = TypedReading.history(tx, account);
    }

    /** A month in which the meter was replaced has no figure: either meter alone would understate it. */
    public Optional<Energy> in(YearMonth month) {
        YearMonth before = month.minusMonths(1);
        return Meters.throughout(tx, account, end(before), end(month))
                .flatMap(meter -> registerAfter(meter, month)
                        .flatMap(last -> registerAfter(meter, before)
                                .or(() ->
                                        typed(meter).containsKey(month) ? unusedBefore(meter, month) : Optional.empty())
                                .map(last::minus)))
                .filter(used -> used.wattHours() >= 0);
    }

    /** Whether a typed reading begins or ends the month. */
    public boolean isTyped(YearMonth month) {
        return meterAfter(month)
                .map(this::typed)
                .filter(typed -> typed.containsKey(month) || typed.containsKey(month.minusMonths(1)))
                .isPresent();
    }

    /** The days of a month on which the account was open. */
    public long daysSupplied(YearMonth month) {
        if (month.isBefore(firstMonth())) return 0;
        LocalDate opened = LocalDate.ofInstant(account.openedAt(), zone);
        LocalDate first = YearMonth.from(opened).equals(month) ? opened : month.atDay(1);
        LocalDate last = AccountClosing.of(tx, account.id())
                .map(AccountClosing::on)
                .filter(month.atEndOfMonth()::isAfter)
                .orElse(month.atEndOfMonth());
        return Math.max(0, ChronoUnit.DAYS.between(first, last) + 1);
    }

    /** The month in which the account was opened, unless a clock that was set back has sold in an earlier one. */
    YearMonth firstMonth() {
        return Months.withSales(tx, account).stream()
                .reduce(
                        YearMonth.from(account.openedAt().atZone(zone)),
                        (one, other) -> one.isBefore(other) ? one : other);
    }

    /** The meter that the account had as a month ended. */
    Optional<String> meterAfter(YearMonth month) {
        return Meters.throughout(tx, account, end(month), end(month));
    }

    Optional<Energy> registerAfter(String meter, YearMonth month) {
        return Optional.ofNullable(typed(meter).get(month))
                .or(() -> profiles.computeIfAbsent(meter, first -> Consumption.of(tx, meter))
                        .registerAt(end(month)));
    }

    /** The readings that stand, by month. */
    NavigableMap<YearMonth, Energy> typed(String meter) {
        NavigableMap<YearMonth, Energy> standing = new TreeMap<>();
        for (TypedReading reading : history) {
            if (reading.meter().equals(meter))
                standing.compute(
                        reading.month(), (month, old) -> reading.register().orElse(null));
        }
        return standing;
    }

    /** Zero, for a meter that came to the account new and has had nothing to register before this month. */
    Optional<Energy> unusedBefore(String number, YearMonth month) {
        YearMonth first = firstMonth();
        boolean unused = !month.isBefore(first)
                && typed(number).lowerKey(month) == null
                && MeterMoves.ofMeter(tx, number).get(0).account().equals(account.id())
                && Months.soldBetween(tx, account, first, month).isEmpty()
                && (month.equals(first) || Meters.get(tx, number).opening().equals(Energy.ZERO));
        return unused ? Optional.of(Energy.ZERO) : Optional.empty();
    }

    private Instant end(YearMonth month) {
        return month.plusMonths(1).atDay(1).atStartOfDay(zone).toInstant();
    }
}
