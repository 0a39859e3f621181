package org.prepago.tools.simulation;

import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;

/** One actor's source of chance. Each has its own, so that a change to one leaves the others' rolls alone. */
final class Dice implements RandomGenerator {
    private final SplittableRandom random;

    Dice(long seed) {
        random = new SplittableRandom(seed);
    }

    @Override
    public long nextLong() {
        return random.nextLong();
    }

    Dice split() {
        return new Dice(nextLong());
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
