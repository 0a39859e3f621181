package org.prepago.server.books;

import java.time.LocalDate;
import java.time.YearMonth;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Collections;
import java.util.Currency;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.prepago.pricing.tariff.Tariff;
import org.prepago.server.accounts.AccountTariff;
import org.prepago.server.accounts.Accounts;
import org.prepago.server.accounts.StoredTariff;
import org.prepago.server.accounts.TariffsInForce;
import org.prepago.server.audit.AuditLog;
import org.prepago.server.audit.AuditedTable;
import org.prepago.server.audit.Change;
import org.prepago.server.store.Transaction;

/**
 * Ends each change that moves money by fixing its date, its month and its tariff. It counts in the month that it is for,
 * unless that is closed. It then counts in the present month, or in the first open one if the clock is behind.
 */
public final class Bookkeeper implements AuditLog.LastStep {
    private final TariffsInForce tariffs;

    private record Original(Optional<String> account, YearMonth month, Optional<String> tariff) {}

    public Bookkeeper(TariffsInForce tariffs) {
        this.tariffs = tariffs;
    }

    @Override
    public void finish(Change change, String kind) {
        change.note(Booking.class).ifPresent(booking -> book(change, kind, booking));
    }

    private void book(Change change, String kind, Booking booking) {
        Transaction tx = change.tx();
        Optional<Original> undone = booking.undoes.flatMap(id -> original(tx, id));
        Optional<String> account = booking.account.or(() -> undone.flatMap(Original::account));
        ZoneId zone = booking.tariff.map(Tariff::zone).orElseGet(() -> zone(tx, account, booking.currency));
        LocalDate day = LocalDate.ofInstant(change.at(), zone);
        YearMonth month = booking.month.or(() -> undone.map(Original::month)).orElse(YearMonth.from(day));
        Optional<String> tariff = booking.tariff
                .map(Tariff::id)
                .or(() -> undone.flatMap(Original::tariff))
                .or(() -> account.map(id -> Accounts.get(tx, id))
                        // What was booked before there were bookings counts under the account's first tariff.
                        .map(found -> booking.undoes.isPresent()
                                ? found.firstTariff()
                                : AccountTariff.of(tx, found, month).tariff()));
        YearMonth booked = MonthClosing.lastBeforeBooking(tx)
                .filter(closed -> !closed.isBefore(month))
                .map(closed -> Collections.max(List.of(closed.plusMonths(1), YearMonth.from(day))))
                .orElse(month);
        change.add(AuditedTable.BOOKINGS
                .row()
                .set("kind", kind)
                .set("day", day.toEpochDay())
                .set("month", booked.toString())
                .set("for_month", month.toString())
                .set("account_id", account)
                .set("tariff", tariff)
                .set("corrects", booking.corrects.or(() -> booking.undoes)));
    }

    private static Optional<Original> original(Transaction tx, String change) {
        return tx.first(
                "SELECT account_id, for_month, tariff FROM bookings WHERE change_id = ?",
                row -> new Original(
                        row.optionalText("account_id"),
                        YearMonth.parse(row.text("for_month")),
                        row.optionalText("tariff")),
                change);
    }

    /** An account's own zone. A vendor's money takes that of the first tariff in use in its currency, or else UTC. */
    public ZoneId zone(Transaction tx, Optional<String> account, Optional<Currency> currency) {
        return account.map(id -> tariffs.zone(tx, Accounts.get(tx, id)))
                .or(() -> tariffsInUse(tx)
                        .filter(tariff -> currency.equals(Optional.of(tariff.currency())))
                        .map(Tariff::zone)
                        .findFirst())
                .orElse(ZoneOffset.UTC);
    }

    /** Every zone in which money is booked. */
    public List<ZoneId> zones(Transaction tx) {
        List<ZoneId> zones = tariffsInUse(tx).map(Tariff::zone).distinct().toList();
        return zones.isEmpty() ? List.of(ZoneOffset.UTC) : zones;
    }

    private Stream<Tariff> tariffsInUse(Transaction tx) {
        return Accounts.tariffsInUse(tx).stream()
                .flatMap(id -> tariffs.find(tx, id).stream())
                .map(StoredTariff::tariff);
    }
}
