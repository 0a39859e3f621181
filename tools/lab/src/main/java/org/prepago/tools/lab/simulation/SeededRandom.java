package org.prepago.tools.lab.simulation;

import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;

/** One participant's source of chance. Each has its own, so that a change to one leaves the others' rolls alone. */
final class SeededRandom implements RandomGenerator {
    private final SplittableRandom random;

    SeededRandom(long seed) {
        random = new SplittableRandom(seed);
    }

    @Override
    public long nextLong() {
        return random.nextLong();
    }

    SeededRandom split() {
        return new SeededRandom(nextLong());
    }

    boolean oneIn(int times) {
        return nextInt(times) == 0;
    }

    boolean perMille(int chance) {
        return nextInt(1000) < chance;
    }

    /** Both ends included. */
    int between(int least, int most) {
        return nextInt(least, most + 1);
    }

    <T> T pick(List<T> choices) {
        return choices.get(nextInt(choices.size()));
    }
}
