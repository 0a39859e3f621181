package org.prepago.tools.lab.benchmark;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Times several pieces of work by turns, so that the machine's moods touch them alike. */
final class Rounds {
    private static final int WARM_UPS = 5;
    private static final int ROUNDS = 9;

    private Rounds() {}

    /** The median rate a second of each piece, by its name. Each does {@code count} things when it is run. */
    static Map<String, BigDecimal> rates(int count, Map<String, Runnable> pieces) {
        Map<String, List<BigDecimal>> rounds = new LinkedHashMap<>();
        for (int round = 0; round < WARM_UPS + ROUNDS; round++) {
            for (Map.Entry<String, Runnable> piece : pieces.entrySet()) {
                long began = System.nanoTime();
                piece.getValue().run();
                BigDecimal rate = Figures.aSecond(count, Math.max(1, System.nanoTime() - began));
                if (round >= WARM_UPS)
                    rounds.computeIfAbsent(piece.getKey(), name -> new ArrayList<>())
                            .add(rate);
            }
        }
        Map<String, BigDecimal> medians = new LinkedHashMap<>();
        rounds.forEach((name, rates) -> medians.put(name, Figures.median(rates)));
        return medians;
    }
}
