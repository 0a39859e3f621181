package org.prepago.server.books;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.prepago.server.accounts.Meter;
import org.prepago.server.api.DrivenServer;
import org.prepago.server.api.Engine;
import org.prepago.server.sales.Purchase;

class InvoicesTest {
    @ParameterizedTest
    @EnumSource(Engine.class)
    void aTotalCountsEachInvoiceOnceThoughItTakesSeveralQueries(Engine engine) {
        DrivenServer server = DrivenServer.shared(engine);
        Meter meter = server.newMeter("ec/residential");
        List<Purchase> sales =
                Stream.generate(() -> server.buy(meter, 1, false)).limit(102).toList();

        for (int count : List.of(0, 1, 100, 101)) {
            List<Purchase> some = sales.subList(0, count);
            long charged = some.stream()
                    .mapToLong(sale -> sale.figures().charged().minor())
                    .sum();
            long total = server.write(
                    tx -> Invoices.total(tx, some.stream().map(Purchase::id).toList()));
            assertEquals(charged, total, count + " invoices");
        }
    }
}
