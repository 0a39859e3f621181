package org.prepago.tools.rig.explore;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;

/** Seeded choices. {@link Random}'s numbers are fixed by its specification, so a seed means the same on any JDK. */
final class Dice {
    private final Random random;

    Dice(long seed) {
        random = new Random(seed);
    }

    /** Dice of their own, so that what one run draws does not change the next. */
    Dice split() {
        return new Dice(random.nextLong());
    }

    int below(int bound) {
        return random.nextInt(bound);
    }

    int between(int least, int most) {
        return least + below(most - least + 1);
    }

    boolean percent(int chance) {
        return below(100) < chance;
    }

    int oneOf(int... choices) {
        return choices[below(choices.length)];
    }

    String oneOf(String... choices) {
        return choices[below(choices.length)];
    }

    <T> T oneOf(List<T> choices) {
        return choices.get(below(choices.size()));
    }

    /** Half the time, one of the last three. */
    <T> T recentOf(List<T> choices) {
        return oneOf(percent(50) ? choices.subList(Math.max(choices.size() - 3, 0), choices.size()) : choices);
    }

    <T> List<T> shuffled(List<T> items) {
        List<T> copy = new ArrayList<>(items);
        Collections.shuffle(copy, random);
        return copy;
    }

    String hex(int bytes) {
        byte[] drawn = new byte[bytes];
        random.nextBytes(drawn);
        return HexFormat.of().formatHex(drawn);
    }
}
