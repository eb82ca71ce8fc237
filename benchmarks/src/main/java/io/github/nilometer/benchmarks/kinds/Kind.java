package io.github.nilometer.benchmarks.kinds;

import java.util.SplittableRandom;
import java.util.random.RandomGenerator;

/**
 * A kind of stream. The right result is exactly the changes that were drawn, each within ten rows.
 *
 * @param name such as {@code noise/ar-0.95}, which begins with its group
 * @param target in how many of 20 seeds the result should be right
 * @param live whether its group's target for alerts covers it
 */
public record Kind(String name, int target, boolean live, Generator generator) {
    /** Draws one stream. */
    @FunctionalInterface
    public interface Generator {
        /** The size is a multiple of the kind's usual change, and 0 for a steady stream. */
        Drawn draw(RandomGenerator random, double size);
    }

    /** Returns a kind that should be right in 18 of 20 seeds, and that counts for alerts. */
    public static Kind of(String name, Generator generator) {
        return new Kind(name, 18, true, generator);
    }

    /** Returns a row in the middle third. */
    public static int place(RandomGenerator random, int rows) {
        return random.nextInt(rows / 3, 2 * rows / 3);
    }

    /** Returns the stream of a seed, which no other kind shares. */
    public Drawn draw(long seed, double size) {
        return generator.draw(new SplittableRandom(1_000_003 * seed + name.hashCode()), size);
    }

    String group() {
        return name.substring(0, name.indexOf('/'));
    }
}
