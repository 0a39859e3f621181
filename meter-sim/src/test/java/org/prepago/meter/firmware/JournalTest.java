package org.prepago.meter.firmware;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class JournalTest {
    @Property(tries = 60, seed = "1")
    void itHoldsWhatAPlainListWouldAndNeverChanges(@ForAll long seed) {
        Random random = new Random(seed);
        int capacity = 1 + random.nextInt(150);
        Journal<Long> journal = Journal.emptyAfter(0);
        List<Long> expected = new ArrayList<>();
        for (long number = 1; number < 400; number++) {
            Journal<Long> before = journal;
            List<Long> expectedBefore = List.copyOf(expected);
            journal = journal.append(number, capacity);
            before.append(-1L, capacity);
            expected.add(number);
            long through = random.nextInt(20) == 0 ? number - random.nextInt(70) : 0;
            long dropped = Math.max(through, number - capacity);
            journal = journal.dropThrough(through);
            expected.removeIf(each -> each <= dropped);

            assertEquals(expected, journal.after(0));
            assertEquals(number + 1 - expected.size(), journal.oldest());
            assertEquals(expectedBefore, before.after(0));
        }
    }
}
