package io.github.nilometer.engine.segmentation;

import java.util.Arrays;

/** The central 90% of a change's possible starts, as distances from its reported start. It always holds that start. */
final class StartInterval {
    private static final double TAIL = 0.05;

    /** A start this improbable is left out. */
    private static final double SLIGHT = 5e-5;

    /** A key for sorting holds a distance above so many bits, and its place in them. Under 20,000 starts are not slight. */
    private static final int PLACE_BITS = 16;

    private long[] distances = new long[16];
    private double[] chances = new double[16];
    private int count;
    private double total;

    void clear() {
        count = 0;
        total = 0;
    }

    void offer(long distance, double chance) {
        if (chance > SLIGHT) {
            if (count == distances.length) {
                distances = Arrays.copyOf(distances, 2 * count);
                chances = Arrays.copyOf(chances, 2 * count);
            }
            distances[count] = distance;
            chances[count++] = chance;
            total += chance;
        }
    }

    /** Returns the lower end, which is at most 0. */
    long earliest() {
        return end(-1);
    }

    /** Returns the upper end, which is at least 0. */
    long latest() {
        return end(1);
    }

    private long end(int side) {
        long[] keys = new long[count];
        int beyond = 0;
        double outside = 0;
        for (int place = 0; place < count; place++) {
            if (side * distances[place] > 0) {
                keys[beyond++] = ((side * distances[place]) << PLACE_BITS) + place;
                outside += chances[place];
            }
        }
        // Most changes are sharp, and need no sort.
        if (outside <= TAIL * total) {
            return 0;
        }
        Arrays.sort(keys, 0, beyond);
        for (double tail = 0; tail < TAIL * total && beyond > 0; ) {
            tail += chances[(int) (keys[--beyond] & ((1 << PLACE_BITS) - 1))];
        }
        return side * (keys[beyond] >> PLACE_BITS);
    }
}
