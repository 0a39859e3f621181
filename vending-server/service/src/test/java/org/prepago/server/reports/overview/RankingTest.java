package org.prepago.server.reports.overview;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.prepago.server.store.Slice;

class RankingTest {
    private static final List<String> IN_ORDER = List.of("c", "e", "g", "a", "b", "f", "d");
    private static final List<Ranking.Place> PLACES = List.of(
            new Ranking.Place(2, "d"),
            new Ranking.Place(0, "g"),
            new Ranking.Place(1, "b"),
            new Ranking.Place(1, "f"),
            new Ranking.Place(0, "c"),
            new Ranking.Place(1, "a"),
            new Ranking.Place(0, "e"));

    @Test
    void everyPageIsTheSameHoweverFewAreHeld() {
        for (int held = 1; held <= 8; held++) {
            for (int skipped = 0; skipped <= 9; skipped++)
                assertEquals(Slice.of(IN_ORDER, skipped, 2), Ranking.page(PLACES::forEach, skipped, 2, held));
        }
    }
}
