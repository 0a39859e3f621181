package org.prepago.server.reports;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.prepago.server.store.Database.await;

import java.nio.file.Path;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.Currency;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.prepago.pricing.money.Money;
import org.prepago.server.accounts.Meter;
import org.prepago.server.api.Engine;
import org.prepago.server.api.TestServer;
import org.prepago.server.audit.AuditLog;
import org.prepago.server.audit.AuditedTable;
import org.prepago.server.audit.Change;
import org.prepago.server.books.Booking;
import org.prepago.server.books.Journal;
import org.prepago.server.books.MonthClosing;
import org.prepago.server.sales.Purchase;
import org.prepago.server.verification.Verdict;
import org.prepago.server.verification.Verifier;

/** Bookings that race a closing, that come from an earlier release, or that should never have been made. */
class BookingsIT {
    private static final Money FIVE = new Money(500, Currency.getInstance("USD"));

    @TempDir
    private Path folder;

    @Test
    void aClosingWaitsForWhatIsBeingBookedAndASaleThatWaitedForItGoesToTheNextMonth() {
        try (OwnBooks books = new OwnBooks(Engine.POSTGRESQL, folder)) {
            // Enough for the driver to have prepared the statement on the server.
            Meter other = books.server.newMeter("test/own");
            for (int i = 0; i < 10; i++) books.server.buy(other, 1, false);
            CompletableFuture<Boolean> booked = new CompletableFuture<>();
            CompletableFuture<Boolean> commit = new CompletableFuture<Boolean>().orTimeout(30, TimeUnit.SECONDS);
            CompletableFuture<Boolean> underWay = begin(() -> books.server.write(tx -> {
                books.on.audit.record(tx, "payment", "test", books.server.instant(), change -> pay(books, change));
                booked.complete(true);
                return commit.join();
            }));
            booked.orTimeout(30, TimeUnit.SECONDS).join();

            books.at("02-01T00:00");
            CompletableFuture<MonthClosing> closing = begin(() -> books.close("2026-01"));
            TestServer.eventually(1L, () -> waiting(books));
            // As on a second server, whose clock is a little behind.
            books.at("01-31T23:59");
            CompletableFuture<Purchase> sale = begin(() -> books.server.buy(books.meter, 30, false));
            TestServer.eventually(2L, () -> waiting(books));
            commit.complete(true);
            CompletableFuture.allOf(underWay, sale).join();

            assertEquals(11, closing.join().bookings());
            assertTrue(books.trialBalance("2026-01").contains("bank,0.00,5.00,0.00,5.00"));
            assertTrue(books.report("energy", "2026-01").endsWith("2026-01,test/own,10.0,0.0\n"));
            assertTrue(books.report("energy", "2026-02").endsWith("2026-02,test/own,30.0,0.0\n"));
            books.server.assertSound();
        }
    }

    @ParameterizedTest
    @EnumSource(Engine.class)
    void reversalsThatRaceAClosingAllSucceedAndNoneEntersTheMonthAfterIt(Engine engine) {
        try (OwnBooks books = new OwnBooks(engine, folder)) {
            List<List<Purchase>> sold = IntStream.range(0, 4)
                    .mapToObj(i -> books.server.newMeter("test/own"))
                    .map(meter -> IntStream.range(0, 10)
                            .mapToObj(i -> books.server.buy(meter, 1, false))
                            .toList())
                    .toList();
            books.at("02-01T00:00");
            CompletableFuture<Boolean> begun = new CompletableFuture<>();
            List<CompletableFuture<Boolean>> tills = sold.stream()
                    .map(sales -> begin(() -> {
                        sales.forEach(sale -> {
                            books.server.reverse(sale);
                            begun.complete(true);
                        });
                        return true;
                    }))
                    .toList();

            begun.orTimeout(30, TimeUnit.SECONDS).join();
            books.close("2026-01");
            String filed = books.journal("2026-01", false);
            tills.forEach(CompletableFuture::join);

            assertEquals(filed, books.journal("2026-01", false));
            assertTrue(books.trialBalance("2026-02").lines().skip(1).allMatch(line -> line.endsWith(",0.00,USD")));
            books.server.assertSound();
        }
    }

    @ParameterizedTest
    @EnumSource(Engine.class)
    void aPostingOfAnEarlierReleaseGetsItsMonthByTheTariffsZoneAndIsVerified(Engine engine) {
        try (OwnBooks books = new OwnBooks(engine, folder)) {
            // It is February in UTC.
            books.at("01-31T22:00");
            String id = books.server.write(tx -> withoutBookkeeper(books)
                    .record(tx, "debt-paid", "test", books.server.instant(), change -> pay(books, change)));
            assertBroken(books, "earlier_bookings row of change " + id);

            // As the migration leaves it.
            books.server.write(tx -> tx.update("INSERT INTO earlier_bookings (change_id) VALUES (?)", id));
            books.server.assertSound();
            books.on.earlierBookings.fillIn();

            assertEquals(
                    "2026-01-31," + id + ",debt paid,bank,5.00,0.00,USD,bank,2026-01,2026-01-31,2026-01,A,test/own,",
                    books.journal("2026-01", false).lines().toList().get(1));
            books.at("02-01T00:00");
            books.close("2026-01");
            books.server.assertSound();

            books.server.write(tx -> tx.update("UPDATE earlier_bookings SET tariff = 'ec/residential'"));
            assertBroken(books, "earlier_bookings row of change " + id);
            // This would be right in another zone, but it is not what the month was closed with.
            books.server.write(tx ->
                    tx.update("UPDATE earlier_bookings SET tariff = 'test/own', month = '2026-02', day = day + 1"));
            assertBroken(books, "closed with 2026-01 had 1 bookings then, and now have 0");
        }
    }

    @ParameterizedTest
    @EnumSource(Engine.class)
    void verificationFindsAProperlyLoggedChangeThatWasBookedInAClosedMonth(Engine engine) {
        try (OwnBooks books = new OwnBooks(engine, folder)) {
            books.server.buy(books.meter, 30, false);
            books.at("02-01T00:00");
            books.close("2026-01");

            books.server.write(tx -> withoutBookkeeper(books)
                    .record(tx, "payment", "test", books.server.instant(), change -> {
                        pay(books, change);
                        return change.add(AuditedTable.BOOKINGS
                                .row()
                                .set("kind", "payment")
                                .set("day", LocalDate.parse("2026-02-01").toEpochDay())
                                .set("month", "2026-01")
                                .set("for_month", "2026-01")
                                .set("account_id", Optional.empty())
                                .set("tariff", Optional.empty())
                                .set("corrects", Optional.empty()));
                    }));

            assertBroken(books, "closed with 2026-01 had 1 bookings then, and now have 2");
        }
    }

    @ParameterizedTest
    @EnumSource(Engine.class)
    void verificationFindsLoggedTotalsThatAreNotThoseOfTheMonth(Engine engine) {
        try (OwnBooks books = new OwnBooks(engine, folder)) {
            books.server.buy(books.meter, 30, false);
            books.at("02-01T00:00");
            books.close("2026-01");
            books.on.ledgerTotals.storeClosedMonths();
            books.server.assertSound();

            books.server.write(tx -> books.on.audit.record(
                    tx,
                    "ledger-totalled",
                    "test",
                    books.server.instant(),
                    change -> change.add(AuditedTable.LEDGER_TOTALS
                            .row()
                            .set("month", "2026-01")
                            .set("account", "bank")
                            .set("currency", "USD")
                            .set("debits", 1)
                            .set("credits", 0))));

            assertBroken(books, "the ledger_totals of 2026-01");
        }
    }

    private static String pay(OwnBooks books, Change change) {
        Booking.of(change).forMonth(YearMonth.of(2026, 1));
        new Journal(FIVE.currency())
                .debit(Journal.BANK, FIVE)
                .credit(Journal.customerCredit(books.meter.account().id()), FIVE)
                .post(change);
        return change.id();
    }

    private static AuditLog withoutBookkeeper(OwnBooks books) {
        return new AuditLog(books.on.module, books.server, new Random(2));
    }

    private static <T> CompletableFuture<T> begin(Supplier<T> work) {
        return CompletableFuture.supplyAsync(work, task -> new Thread(task).start());
    }

    private static long waiting(OwnBooks books) {
        return await(books.on.database.read(tx -> tx.number(
                "SELECT COUNT(*) AS n FROM pg_locks WHERE relation = CAST('bookings' AS regclass) AND NOT granted")));
    }

    private static void assertBroken(OwnBooks books, String finding) {
        Verdict verdict = Verifier.verify(books.on.database, books.on.module);
        assertInstanceOf(Verdict.Broken.class, verdict);
        assertTrue(verdict.summary().contains(finding), verdict.summary());
    }
}
