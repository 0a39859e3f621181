package org.prepago.server.books;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Currency;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.prepago.pricing.money.Money;
import org.prepago.server.api.DrivenServer;
import org.prepago.server.api.Engine;

@ParameterizedClass
@EnumSource(Engine.class)
class JournalTest {
    private static final Currency USD = Currency.getInstance("USD");

    @Parameter
    private Engine engine;

    private DrivenServer server;

    @BeforeEach
    void start() {
        server = DrivenServer.shared(engine);
    }

    @Test
    void anAccountGetsOneEntryAndNoneIfItsAmountsCancel() {
        Journal journal = new Journal(USD)
                .debit("bank", cents(300))
                .credit("service:energy", cents(1000))
                .debit("service:fixed", cents(141))
                .debit("bank", cents(700))
                .credit("service:fixed", cents(141));

        assertEquals(List.of("bank 1000", "service:energy -1000"), entries(post(journal)));
    }

    @ParameterizedTest
    @ValueSource(longs = {999, 1001})
    void entriesThatMissByACentAreNotPosted(long credited) {
        Journal journal = new Journal(USD).debit("bank", cents(1000)).credit("service:energy", cents(credited));

        String message =
                assertThrows(IllegalStateException.class, () -> post(journal)).getMessage();

        assertTrue(message.contains("unbalanced by") && message.contains("0.01"), message);
    }

    @Test
    void entriesInAnotherCurrencyAreNotPosted() {
        Money colones = new Money(1000, Currency.getInstance("CRC"));
        Journal journal = new Journal(USD).debit("bank", colones).credit("service:energy", colones);

        assertThrows(IllegalArgumentException.class, () -> post(journal));
    }

    @Test
    void undoingAChangePostsTheOppositeOfEachEntryAndLeavesItsOwn() {
        String first = post(new Journal(USD)
                .debit("bank", cents(900))
                .debit("subsidy:cross", cents(100))
                .credit("service:energy", cents(1000)));

        String second = post(server.write(tx -> new Journal(USD).undo(tx, first)));

        assertEquals(List.of("bank 900", "subsidy:cross 100", "service:energy -1000"), entries(first));
        assertEquals(List.of("bank -900", "subsidy:cross -100", "service:energy 1000"), entries(second));
    }

    private static Money cents(long amount) {
        return new Money(amount, USD);
    }

    private String post(Journal journal) {
        return server.write(tx -> server.operations.audit.record(tx, "test", "test", server.instant(), change -> {
            journal.post(change);
            return change.id();
        }));
    }

    private List<String> entries(String change) {
        return server.write(tx -> tx.list(
                "SELECT account, amount FROM ledger_entries WHERE change_id = ? ORDER BY line",
                row -> row.text("account") + " " + row.number("amount"),
                change));
    }
}
