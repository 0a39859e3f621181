package org.prepago.tools.client.pos;

import static java.nio.file.StandardOpenOption.APPEND;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.prepago.tools.client.ServerClient.By;
import org.prepago.tools.client.io.UsageException;

class TerminalStoreTest {
    private static final Order ORDER =
            new Order("1", By.TENDER, new BigDecimal("10.50"), Optional.of(BigDecimal.TEN), true);

    private final Path folder;

    TerminalStoreTest(@TempDir Path folder) {
        this.folder = folder;
    }

    private TerminalStore open() {
        return new TerminalStore(folder, new Random(1));
    }

    @Test
    void anUnfinishedSaleOutlastsARestart() {
        Sale sale = Sale.begin("a", ORDER);
        try (TerminalStore store = open()) {
            store.keep(sale);
        }
        try (TerminalStore store = open()) {
            assertEquals(Optional.of(sale), store.unfinished());
        }
    }

    @Test
    void aTornLineOfTheJournalCostsNoOtherSale() throws IOException {
        try (TerminalStore store = open()) {
            Sale first = store.keep(Sale.begin("a", ORDER).at(Stage.CONFIRMED));
            Files.writeString(folder.resolve("journal.jsonl"), "{\"reference\":\"b\",\"sta", APPEND);
            Sale second = store.keep(Sale.begin("b", ORDER).at(Stage.CONFIRMED));

            assertEquals(List.of(first, second), store.journal(sale -> true));
        }
    }

    @Test
    void theTraceNumberGoesRoundToOneAndIsNotUsedTwice() throws IOException {
        Files.writeString(folder.resolve("terminal.json"), "{\"version\": 1, \"trace\": 999998}");
        for (int expected : List.of(999_999, 1, 2)) {
            try (TerminalStore store = open()) {
                assertEquals(expected, store.nextTrace());
            }
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {"version": 2, "trace": 1}                   | a newer Prepago
            {"version": 1, "trace": 1, "unfinished": {}} | is damaged
            {"version": 1, "tra                          | is damaged
            """)
    void aStateThatCannotBeReadIsRefusedAndLeftAlone(String state, String reason) throws IOException {
        Path file = Files.writeString(folder.resolve("terminal.json"), state);

        assertTrue(String.valueOf(assertThrows(UsageException.class, this::open).getMessage())
                .contains(reason));
        assertEquals(state, Files.readString(file));
    }
}
