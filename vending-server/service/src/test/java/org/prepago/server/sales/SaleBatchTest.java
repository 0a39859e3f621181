package org.prepago.server.sales;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.prepago.server.store.Database.await;

import java.math.BigDecimal;
import java.util.Currency;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.prepago.server.access.Caller;
import org.prepago.server.access.Role;
import org.prepago.server.accounts.Meter;
import org.prepago.server.accounts.Meters;
import org.prepago.server.api.DrivenServer;
import org.prepago.server.api.Engine;
import org.prepago.server.api.TestServer;
import org.prepago.server.books.Terminal;
import org.prepago.server.books.Vendor;
import org.prepago.server.books.Vendors;
import org.prepago.server.store.Advance;
import org.prepago.server.store.Batch;
import org.prepago.server.store.Transaction;

/** Under ec/residential, a month's first 100 kWh cost 14.08. The vendor may sell 40.00, which is two such sales. */
class SaleBatchTest {
    private DrivenServer server;
    private Caller till;
    private String vendor;
    private List<Meter> meters;

    private void start(Engine engine) {
        server = DrivenServer.shared(engine);
        vendor = TestServer.newId();
        await(server.operations.vendors.add(
                "test",
                vendor,
                Currency.getInstance("USD"),
                new Vendors.Terms(
                        Optional.empty(), Optional.of(new BigDecimal(40)), Optional.empty(), Optional.empty())));
        Terminal terminal = new Terminal(vendor, vendor);
        await(server.operations.vendors.addTerminal("test", new Vendors.TerminalTerms(terminal, true), change -> true));
        till = new Caller("key", Role.TERMINAL, vendor, Optional.of(terminal));
        meters = Stream.generate(() -> server.newMeter("ec/residential"))
                .limit(3)
                .toList();
    }

    @ParameterizedTest
    @EnumSource(Engine.class)
    void eachSaleIsHeldToWhatTheOthersLeaveOfTheFloatAndTheNumbersHaveNoGap(Engine engine) {
        start(engine);
        List<String> made = sell(order("a", 0, 100), order("b", 1, 100), order("c", 2, 100), order("d", 9, 1));

        assertEquals(List.of("1: 14.08", "2: 14.08", "", ""), made);
        assertEquals(
                "-28.16", await(server.operations.vendors.get(vendor)).balance().toPlainString());
        assertTrue(alone(order("e", 2, 1)).invoice().endsWith("-000000003"));
    }

    @ParameterizedTest
    @EnumSource(Engine.class)
    void eachAccountIsPricedFromItsOwnMonth(Engine engine) {
        start(engine);
        server.buy(meters.get(1), 40, false);

        List<Optional<Purchase>> made = batchOf(List.of(order("a", 0, 10), order("b", 1, 60), order("c", 2, 30)));

        assertEquals(
                List.of(10_000L, 100_000L, 30_000L),
                made.stream()
                        .map(sale -> sale.orElseThrow().figures().monthEnergy().wattHours())
                        .toList());
        Purchase second = made.get(1).orElseThrow();
        assertEquals(second.id(), alone(order("b", 1, 60)).id());
    }

    @ParameterizedTest
    @EnumSource(Engine.class)
    void aSecondSaleToAnAccountOrUnderAKeyIsLeftOut(Engine engine) {
        start(engine);
        assertEquals(List.of("1: 14.08", "", ""), sell(order("a", 0, 100), order("b", 0, 1), order("\"a\"", 1, 1)));
        assertEquals(List.of("", "2: 14.08"), sell(order("a", 2, 1), order("b", 1, 100)));
    }

    @Test
    void aPriceFromBeforeAnotherChangeToItsAccountIsNotUsed() {
        start(Engine.SQLITE);
        List<SaleOrder> orders = List.of(order("a", 0, 60), order("b", 1, 60));
        List<Optional<Advance<ReadySale>>> advances = advances(orders);
        server.buy(meters.get(0), 40, false);

        List<Optional<Purchase>> made = server.write(tx -> {
            SaleBatch batch = new SaleBatch(tx, server.operations.sales);
            for (int i = 0; i < orders.size(); i++) batch.add(orders.get(i), advances.get(i));
            return batch.sell();
        });

        assertEquals(100_000, made.get(0).orElseThrow().figures().monthEnergy().wattHours());
        assertEquals(60_000, made.get(1).orElseThrow().figures().monthEnergy().wattHours());
    }

    @Test
    void aPriceHoldsUntilItsMeterOrTheWholeInstallationIsChanged() {
        start(Engine.SQLITE);
        assertTrue(holdsAfter(tx -> Meters.lock(tx, meters.get(1).number())));
        assertFalse(holdsAfter(tx -> Meters.lock(tx, meters.get(0).number())));
        assertFalse(holdsAfter(Transaction::lockInstallation));
        assertFalse(holdsAfter(tx -> tx.update("DELETE FROM write_probe")));
    }

    @Test
    void aMeterThatAnotherTransactionHoldsDelaysNoOther() {
        start(Engine.POSTGRESQL);
        whileHolding(
                tx -> Meters.lock(tx, meters.get(0).number()),
                () -> assertEquals(List.of("", "1: 14.08"), sell(order("a", 0, 100), order("b", 1, 100))));
    }

    @Test
    void aBatchGivesUpOnAFloatThatStaysHeld() {
        start(Engine.POSTGRESQL);
        whileHolding(
                tx -> Vendor.lock(tx, vendor), () -> assertThrows(Batch.Busy.class, () -> sell(order("a", 0, 100))));

        assertEquals(List.of("1: 14.08"), sell(order("a", 0, 100)));
    }

    private void whileHolding(Consumer<Transaction> lock, Runnable meanwhile) {
        server.write(tx -> {
            lock.accept(tx);
            meanwhile.run();
            return true;
        });
    }

    private List<Optional<Advance<ReadySale>>> advances(List<SaleOrder> orders) {
        return await(
                server.operations.database.read(tx -> SaleBatch.priceInAdvance(tx, server.operations.sales, orders)));
    }

    private boolean holdsAfter(Consumer<Transaction> write) {
        Advance<ReadySale> advance = advances(List.of(order("a", 0, 1))).get(0).orElseThrow();
        server.write(tx -> {
            write.accept(tx);
            return true;
        });
        return server.write(tx -> advance.claim().isPresent());
    }

    private SaleOrder order(String key, int meter, int kwh) {
        String number = meter < meters.size() ? meters.get(meter).number() : "no-such-meter";
        return new SaleOrder(
                till,
                key,
                new PurchaseRequest(
                        number, PurchaseRequest.Unit.KWH, BigDecimal.valueOf(kwh), Optional.empty(), false));
    }

    private Purchase alone(SaleOrder order) {
        return server.write(tx -> server.operations.sales.sellAlone(tx, order));
    }

    /** Each sale's invoice number and charge, or nothing. */
    private List<String> sell(SaleOrder... orders) {
        return batchOf(List.of(orders)).stream()
                .map(made -> made.map(sale -> sale.invoice().replaceFirst(".*-0*", "") + ": "
                                + sale.figures().charged().toPlainString())
                        .orElse(""))
                .toList();
    }

    private List<Optional<Purchase>> batchOf(List<SaleOrder> orders) {
        return server.write(tx -> {
            SaleBatch batch = new SaleBatch(tx, server.operations.sales);
            orders.forEach(order -> batch.add(order, Optional.empty()));
            return batch.sell();
        });
    }
}
