package org.prepago.server.sales.receipts;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.prepago.server.api.web.site.PageRequest.await;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Currency;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.prepago.server.access.Caller;
import org.prepago.server.access.Role;
import org.prepago.server.accounts.Customer;
import org.prepago.server.accounts.Language;
import org.prepago.server.accounts.Meter;
import org.prepago.server.accounts.ServicePoint;
import org.prepago.server.accounts.TariffManagement;
import org.prepago.server.api.DrivenServer;
import org.prepago.server.api.Engine;
import org.prepago.server.books.Cashier;
import org.prepago.server.books.Debts;
import org.prepago.server.books.Terminal;
import org.prepago.server.books.Utility;
import org.prepago.server.books.Vendors;
import org.prepago.server.installation.Operations;
import org.prepago.server.reports.Export;
import org.prepago.server.reports.Period;
import org.prepago.server.sales.Purchase;
import org.prepago.server.sales.PurchaseRequest;
import org.prepago.server.store.Code;

class InvoiceDocumentsTest {
    private static final String DIGNIDAD = "ec/residential-dignidad";

    private DrivenServer server = DrivenServer.shared(Engine.SQLITE);

    @Test
    void aSaleShowsTheBlocksThatItBoughtAndWhichLinesAreFixed() {
        Meter meter = server.newMeter(DIGNIDAD);

        // 40 x 0.091 = 3.64, which the subsidy brings down to 40 x 0.04.
        assertEquals("""
                Energy 3.64
                > 40.0 kWh x 0.091
                Commercialisation * 1.41
                Dignidad subsidy on energy -2.04
                > 40.0 kWh x 0.04
                > -100% of 3.64
                Dignidad subsidy on commercialisation *
                -0.71
                Public lighting 0.51
                Firefighters * 2.41
                """, lines(server.buy(meter, 40, false)));
        // From 40 to 70 kWh: 0.91 + 1.86.
        assertEquals("""
                Energy 2.77
                > 10.0 kWh x 0.091
                > 20.0 kWh x 0.093
                Dignidad subsidy on energy -1.57
                > 30.0 kWh x 0.04
                > -100% of 2.77
                Public lighting 0.27
                """, lines(server.buy(meter, 30, false)));
        // From 70 to 120 kWh: 2.79 + 1.90, and past 110 the subsidy of 2.04 + 1.57 ends.
        assertEquals("""
                Energy 4.69
                > 30.0 kWh x 0.093
                > 20.0 kWh x 0.095
                Dignidad subsidy on energy 3.61
                > Undone for the earlier 70.0 kWh
                Dignidad subsidy on commercialisation *
                0.71
                cross-subsidy contribution 1.25
                Public lighting 0.47
                """, lines(server.buy(meter, 50, false)));
    }

    @ParameterizedTest
    @EnumSource
    void aCreditNoteAndAnAdjustmentNameWhatTheyCorrect(Engine engine) {
        server = DrivenServer.shared(engine);
        Meter meter = server.newMeter(DIGNIDAD);
        Purchase first = server.buy(meter, 40, false);
        Purchase second = server.buy(meter, 30, false);
        server.reverse(first);
        String label = await(server.operations.purchases.byId(server.admin, first.id()))
                .creditNote()
                .orElseThrow();
        InvoiceDocument note = find(label);
        String adjustment = onlyAdjustment(meter);
        String printed = print(adjustment);

        server.buy(meter, 5, false);
        server.reverse(second);

        assertEquals(List.of(first.invoice()), note.corrects());
        assertEquals(first.figures().charged().negate(), note.content().total());
        assertEquals(print(label), print(note.id()));
        assertHas(print(label), "CREDIT NOTE", "Corrects " + first.invoice(), "Energy -40.0 kWh");
        assertEquals(List.of(second.invoice()), find(adjustment).corrects());
        assertHas(printed, "ADJUSTMENT", "Month 2026-03", "Dignidad subsidy on commercialisation");
        assertEquals(printed, print(adjustment));
        DrivenServer.assertRefused(Code.NOT_FOUND, "999-000000001", () -> find("999-000000001"));
        server.assertSound();
    }

    @ParameterizedTest
    @EnumSource
    void anAdjustmentNamesTheSameSalesAfterAServerWhoseClockIsBehindSellsAndReverses(Engine engine) {
        server = DrivenServer.shared(engine).at(Duration.ofHours(1));
        Meter meter = server.newMeter(DIGNIDAD);
        Purchase first = server.buy(meter, 40, false);
        Purchase second = server.buy(meter, 30, false);
        server.reverse(first);
        String adjustment = onlyAdjustment(meter);

        DrivenServer behind = DrivenServer.shared(engine);
        behind.buy(meter, 5, false);
        behind.reverse(second);

        assertEquals(List.of(second.invoice()), find(adjustment).corrects());
    }

    @Test
    void anAdjustmentOfAnEarlierReleaseFindsItsSalesInTheLog(@TempDir Path folder) {
        try (DrivenServer own = new DrivenServer(Engine.SQLITE, folder)) {
            server = own;
            Meter meter = own.newMeter(DIGNIDAD);
            Purchase first = own.buy(meter, 40, false);
            Purchase second = own.buy(meter, 30, false);
            own.reverse(first);
            String adjustment = onlyAdjustment(meter);
            own.buy(meter, 5, false);
            own.reverse(second);
            own.write(tx -> tx.update("UPDATE invoices SET corrected_sales = NULL"));

            assertEquals(List.of(second.invoice()), find(adjustment).corrects());
        }
    }

    private String onlyAdjustment(Meter meter) {
        return server.write(tx -> tx.one(
                "SELECT change_id FROM invoices WHERE account_id = ? AND kind = 'adjustment'",
                row -> row.text("change_id"),
                meter.account().id()));
    }

    @ParameterizedTest
    @EnumSource
    void aReprintReadsTheSameWhateverHasChangedSince(Engine engine, @TempDir Path folder) {
        try (DrivenServer own = new DrivenServer(engine, folder)) {
            server = own;
            Operations on = own.operations;
            upload(tariff("Luz del día", ""));
            await(on.utility.set("test", new Utility("Luz del Sur", "1790001", Optional.of("Av. Uno"))));
            Meter meter = own.newMeter("test/own");
            describe(meter, "Ana Paz", "0102", "Calle 1");
            chargeDebt(meter, "first");
            Caller till = till();
            Purchase sale = await(on.sales.sell(
                    till,
                    "k",
                    new PurchaseRequest(
                            meter.number(), PurchaseRequest.Unit.TENDER, BigDecimal.TEN, Optional.empty(), false)));
            String original = receipt(sale);

            // The clock goes back, so only the order of the changes can tell which came first.
            own.at("2026-03-01T15:00:00Z");
            await(on.utility.set("test", new Utility("Luz del Norte", "1790002", Optional.empty())));
            describe(meter, "Ana Sol", "0103", "Calle 2");
            chargeDebt(meter, "second");
            await(on.vendors.change("test", "shop", named("Other")));
            upload(tariff("Retitled", "\n  - {from: 2027-01-01, items: [{name: energy, per: kwh, rate: 1}]}"));

            // A quarter of the tender repays the debt of 20.00, and the rest buys 75 kWh.
            assertHas(
                    original,
                    "Luz del Sur",
                    "Tax id 1790001",
                    "Av. Uno",
                    "Corner shop",
                    "Cashier Eva Gil",
                    "Customer Ana Paz",
                    "Tax id 0102",
                    "Address Calle 1",
                    "Luz del día 7.50\n> 75.0 kWh x 0.10",
                    "Debt left 17.50");
            assertEquals(original, receipt(sale).replace("*** COPY ***\n", ""));
            assertHas(text(find(sale.id()).render(Format.TEXT_80, Optional.of(Language.ES))), "Luz del día 7,50");
            assertHas(print(own.buy(meter, 1, false).invoice()), "Luz del Norte", "Ana Sol", "0103", "Calle 2");
            assertEquals(List.of("customer", "Ana Paz", "Ana Sol"), namesOnStatement(meter));
            own.assertSound();

            // As a released invoice is stored: with no pointers, and dated after the changes that followed it.
            InvoiceDocument pointing = find(sale.id());
            on.sequencer.signCheckpoint();
            own.write(
                    tx -> tx.update(
                            "UPDATE invoices SET utility_serial = NULL, customer_serial = NULL, point_serial = NULL, vendor_serial = NULL"));
            assertEquals(pointing, find(sale.id()));
        }
    }

    private List<String> namesOnStatement(Meter meter) {
        Period all = Period.of(Optional.empty(), Optional.empty());
        return text(await(server.operations.reports.statement(meter.number(), all, Export.CSV)))
                .lines()
                .map(line -> line.substring(0, line.indexOf(',')))
                .distinct()
                .toList();
    }

    private static String tariff(String title, String later) {
        return """
                format: 1
                id: test/own
                name: Own
                currency: USD
                zone: America/Guayaquil
                source: A test
                prepaid: {debt_recovery_percent: 25}
                inputs:
                  kwh: {unit: kWh, measure: energy}
                versions:
                  - {from: 2026-01-01, items: [{name: energy, title: %s, per: kwh, rate: 0.10}]}""".formatted(title) + later;
    }

    private Caller till() {
        Operations on = server.operations;
        Terminal terminal = new Terminal("till", "shop");
        await(on.vendors.add("test", "shop", Currency.getInstance("USD"), named("Corner shop")));
        await(on.vendors.addTerminal("test", new Vendors.TerminalTerms(terminal, false), change -> true));
        await(on.shifts.addCashier("test", "shop", new Cashier("eva", "Eva Gil")));
        Caller till = new Caller("key", Role.TERMINAL, "till", Optional.of(terminal));
        await(on.shifts.start(till, "eva", BigDecimal.ZERO));
        return till;
    }

    private static Vendors.Terms named(String name) {
        return new Vendors.Terms(
                Optional.of(name), Optional.of(new BigDecimal(100)), Optional.empty(), Optional.empty());
    }

    private void upload(String text) {
        TariffManagement tariffs = server.operations.tariffManagement;
        await(tariffs.upload("test", await(tariffs.read(text))));
    }

    private void describe(Meter meter, String name, String taxId, String address) {
        server.write(tx -> server.operations.audit.record(tx, "customer-changed", "test", server.instant(), change -> {
            new Customer(Optional.of(name), Optional.of(taxId), Optional.empty(), Optional.empty(), Language.EN)
                    .store(change, meter.account());
            ServicePoint.at(Optional.of(address)).store(change, meter.account());
            return true;
        }));
    }

    private void chargeDebt(Meter meter, String key) {
        await(server.operations.debts.charge(
                "test", new Debts.Entry(meter.number(), key, new BigDecimal(20), Optional.of(key)), Optional.empty()));
    }

    private InvoiceDocument find(String name) {
        return await(server.operations.invoices.find(name));
    }

    private String print(String name) {
        return text(find(name).render(Format.TEXT_80, Optional.of(Language.EN)));
    }

    private String receipt(Purchase sale) {
        return text(await(
                server.operations.receipts.print(server.admin, sale.id(), Format.TEXT_80, Optional.of(Language.EN))));
    }

    private String lines(Purchase sale) {
        String receipt = receipt(sale);
        return receipt.substring(receipt.indexOf("-\nEnergy") + 2, receipt.indexOf("TOTAL"));
    }

    private static String text(byte[] printed) {
        return new String(printed, UTF_8).replaceAll(" +", " ").replaceAll("(?m)^ ", "");
    }

    private static void assertHas(String printed, String... parts) {
        for (String part : parts) assertTrue(printed.contains(part), part + " in\n" + printed);
    }
}
