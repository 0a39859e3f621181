package org.prepago.server.store.jdbc;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.LongConsumer;
import org.junit.jupiter.api.Test;

class SessionTest {
    @Test
    void aRowInUseStaysRememberedHoweverManyOthersAreReadAndAnIdleOneGoes() {
        List<Long> read = new ArrayList<>();
        try (Session session = new Session(SteppedDatabase.inMemory(), false)) {
            session.rememberLastingRows();
            LongConsumer lookUp = n -> {
                session.lasting("SELECT ? AS n", row -> read.add(row.number("n")), n);
                session.takeAfterCommit().run();
            };
            for (long other = 1; other <= 50_000; other++) {
                lookUp.accept(0);
                lookUp.accept(other);
            }
            lookUp.accept(1);
        }

        assertEquals(List.of(1, 2), List.of(Collections.frequency(read, 0L), Collections.frequency(read, 1L)));
    }
}
