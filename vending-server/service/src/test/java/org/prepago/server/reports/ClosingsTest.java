package org.prepago.server.reports;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.prepago.server.api.DrivenServer.assertRefused;
import static org.prepago.server.store.Database.await;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.Currency;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;
import org.prepago.server.api.Engine;
import org.prepago.server.books.MonthClosing;
import org.prepago.server.books.Vendors;
import org.prepago.server.sales.Purchase;
import org.prepago.server.store.Code;

@ParameterizedClass
@EnumSource(Engine.class)
class ClosingsTest {
    private static final String JOURNAL =
            "date,document,description,account,debit,credit,currency,ledger_account,month,"
                    + "made_on,for_month,customer_account,tariff,corrects\n";
    private static final String BALANCE = "month,account,ledger_account,opening,debits,credits,balance,currency\n";

    @Parameter
    private Engine engine;

    private OwnBooks books;

    @BeforeEach
    void open(@TempDir Path folder) {
        books = new OwnBooks(engine, folder);
    }

    @AfterEach
    void verify() {
        // PostgreSQL's tests are skipped before there are any books.
        if (books == null) return;
        try (OwnBooks closing = books) {
            closing.server.assertSound();
        }
    }

    @Test
    void aClosedMonthKeepsItsJournalAndCodesAndItsCorrectionIsBookedInTheOpenMonth() {
        await(books.on.closings.changeCodes(
                "test", Map.of("service", "4100", "service:fixed", "4200", "vendor", "1300")));
        Purchase mistake = books.server.buy(books.meter, 30, false);
        books.at("01-31T23:59").buy(books.meter, 10, false);
        books.at("02-01T00:00");
        books.close("2026-01");

        await(books.on.closings.changeCodes("test", Map.of("vendor", "1399", "service:fixed", "")));
        books.at("02-03T09:00").reverse(mistake);

        assertEquals(JOURNAL + """
                2026-01-10,001-000000001,sale,1300,5.45,0.00,USD,vendor:built-in,2026-01,2026-01-10,2026-01,A,test/own,
                2026-01-10,001-000000001,sale,4100,0.00,3.00,USD,service:energy,2026-01,2026-01-10,2026-01,A,test/own,
                2026-01-10,001-000000001,sale,4200,0.00,2.00,USD,service:fixed,2026-01,2026-01-10,2026-01,A,test/own,
                2026-01-10,001-000000001,sale,tax:vat,0.00,0.45,USD,tax:vat,2026-01,2026-01-10,2026-01,A,test/own,
                2026-01-31,001-000000002,sale,1300,1.15,0.00,USD,vendor:built-in,2026-01,2026-01-31,2026-01,A,test/own,
                2026-01-31,001-000000002,sale,4100,0.00,1.00,USD,service:energy,2026-01,2026-01-31,2026-01,A,test/own,
                2026-01-31,001-000000002,sale,tax:vat,0.00,0.15,USD,tax:vat,2026-01,2026-01-31,2026-01,A,test/own,
                """, books.journal("2026-01", false));
        // The sale that remains must now bear the fixed charge.
        assertEquals(
                JOURNAL + """
                2026-02-03,001-000000003,reversal for 2026-01,1399,0.00,5.45,USD,vendor:built-in@
                2026-02-03,001-000000003,reversal for 2026-01,4100,3.00,0.00,USD,service:energy@
                2026-02-03,001-000000003,reversal for 2026-01,4100,2.00,0.00,USD,service:fixed@
                2026-02-03,001-000000003,reversal for 2026-01,tax:vat,0.45,0.00,USD,tax:vat@
                2026-02-03,001-000000004,adjustment for 2026-01,customer-debt,2.00,0.00,USD,customer-debt:A:adjustments@
                2026-02-03,001-000000004,adjustment for 2026-01,4100,0.00,2.00,USD,service:fixed@
                """.replace("@", ",2026-02,2026-02-03,2026-01,A,test/own,001-000000001"),
                books.journal("2026-02", false));

        List<String> balances = List.of(BALANCE + """
                2026-01,4100,service:energy,0.00,0.00,4.00,-4.00,USD
                2026-01,4200,service:fixed,0.00,0.00,2.00,-2.00,USD
                2026-01,tax:vat,tax:vat,0.00,0.00,0.60,-0.60,USD
                2026-01,1300,vendor:built-in,0.00,6.60,0.00,6.60,USD
                """, BALANCE + """
                2026-02,customer-debt,customer-debt,0.00,2.00,0.00,2.00,USD
                2026-02,4100,service:energy,-4.00,3.00,0.00,-1.00,USD
                2026-02,4100,service:fixed,-2.00,2.00,2.00,-2.00,USD
                2026-02,tax:vat,tax:vat,-0.60,0.45,0.00,-0.15,USD
                2026-02,1399,vendor:built-in,6.60,0.00,5.45,1.15,USD
                """);
        assertEquals(balances, List.of(books.trialBalance("2026-01"), books.trialBalance("2026-02")));
        books.on.ledgerTotals.storeClosedMonths();
        assertEquals(balances, List.of(books.trialBalance("2026-01"), books.trialBalance("2026-02")));
        assertEquals(BALANCE, books.trialBalance("2025-12"));
        assertTrue(books.report("energy", "2026-01").endsWith("2026-01,test/own,40.0,0.0\n"));
        assertTrue(books.report("energy", "2026-02").endsWith("2026-02,test/own,-30.0,0.0\n"));
    }

    @Test
    void aMonthEndsLastInTheWesternmostZoneAndItsClosingCoversEarlierMonths() {
        books.server.newMeter("cr/ice/t-rp");

        books.server.at("2026-03-01T05:59:59Z");
        assertRefused(
                Code.MONTH_NOT_ENDED,
                "America/Costa_Rica: it can be closed from 2026-03-01T00:00:00-06:00",
                () -> books.close("2026-02"));
        assertEquals(List.of(), await(books.on.closings.list()));

        books.server.at("2026-03-01T06:00:00Z");
        MonthClosing closing = books.close("2026-02");

        books.at("01-15T12:00");
        assertEquals(List.of(closing, closing), List.of(books.close("2026-01"), books.close("2026-02")));
        assertEquals(List.of(closing), await(books.on.closings.list()));
    }

    @Test
    void aCorrectionCountsInItsOwnMonthWhileThatIsOpenAndNothingEntersItUnderAClockSetBack() {
        Purchase mistake = books.server.buy(books.meter, 30, false);
        books.at("03-05T09:00").reverse(mistake);
        books.close("2026-01");

        books.at("01-20T09:00").buy(books.meter, 10, false);
        Optional<BigDecimal> none = Optional.empty();
        await(books.on.vendors.add(
                "test",
                "shop",
                Currency.getInstance("USD"),
                new Vendors.Terms(Optional.empty(), none, none, Optional.empty())));
        await(books.on.vendors.pay("test", "shop", "key", Vendors.Payment.DEPOSIT, BigDecimal.TEN, Optional.empty()));

        // Each date is within its month, and made_on says when it really was.
        assertEquals(JOURNAL + """
                2026-01-10,2026-01/2026-01-10,totals of the day,service:energy,0.00,3.00,USD,service:energy,2026-01,2026-01-10,,,,
                2026-01-10,2026-01/2026-01-10,totals of the day,service:fixed,0.00,2.00,USD,service:fixed,2026-01,2026-01-10,,,,
                2026-01-10,2026-01/2026-01-10,totals of the day,tax:vat,0.00,0.45,USD,tax:vat,2026-01,2026-01-10,,,,
                2026-01-10,2026-01/2026-01-10,totals of the day,vendor:built-in,5.45,0.00,USD,vendor:built-in,2026-01,2026-01-10,,,,
                2026-01-31,2026-01/2026-03-05,totals of the day,service:energy,3.00,0.00,USD,service:energy,2026-01,2026-03-05,,,,
                2026-01-31,2026-01/2026-03-05,totals of the day,service:fixed,2.00,0.00,USD,service:fixed,2026-01,2026-03-05,,,,
                2026-01-31,2026-01/2026-03-05,totals of the day,tax:vat,0.45,0.00,USD,tax:vat,2026-01,2026-03-05,,,,
                2026-01-31,2026-01/2026-03-05,totals of the day,vendor:built-in,0.00,5.45,USD,vendor:built-in,2026-01,2026-03-05,,,,
                """, books.journal("2026-01", true));
        assertEquals(JOURNAL + """
                2026-02-01,2026-02/2026-01-20,totals of the day,bank,10.00,0.00,USD,bank,2026-02,2026-01-20,,,,
                2026-02-01,2026-02/2026-01-20,totals of the day,service:energy,0.00,1.00,USD,service:energy,2026-02,2026-01-20,,,,
                2026-02-01,2026-02/2026-01-20,totals of the day,service:fixed,0.00,2.00,USD,service:fixed,2026-02,2026-01-20,,,,
                2026-02-01,2026-02/2026-01-20,totals of the day,tax:vat,0.00,0.15,USD,tax:vat,2026-02,2026-01-20,,,,
                2026-02-01,2026-02/2026-01-20,totals of the day,vendor:built-in,3.15,0.00,USD,vendor:built-in,2026-02,2026-01-20,,,,
                2026-02-01,2026-02/2026-01-20,totals of the day,vendor:shop,0.00,10.00,USD,vendor:shop,2026-02,2026-01-20,,,,
                """, books.journal("2026-02", true));
    }
}
