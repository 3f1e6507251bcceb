package io.idra.lab.faults;

import java.util.List;
import java.util.SplittableRandom;

/** Seeded choices. */
final class Dice {
    private final SplittableRandom random;

    Dice(long seed) {
        this.random = new SplittableRandom(seed);
    }

    /** Dice of their own, so that more throws in one part leave the others as they were. */
    Dice split() {
        return new Dice(random.nextLong());
    }

    boolean percent(int chance) {
        return random.nextInt(100) < chance;
    }

    /** Both ends included. */
    int between(int least, int most) {
        return random.nextInt(least, most + 1);
    }

    /** In nanoseconds, with every order of magnitude as likely as the next. */
    long millis(double least, double most) {
        return (long) (1e6 * least * StrictMath.pow(most / least, random.nextDouble()));
    }

    <T> T pick(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
