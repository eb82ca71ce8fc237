package io.github.nilometer.engine.segmentation;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** The central 90% of a change's possible starts, as distances from its reported start. It always holds that start. */
final class StartInterval {
    private static final double TAIL = 0.05;

    /** A start this improbable is left out. */
    private static final double SLIGHT = 5e-5;

    private record Start(long distance, double chance) {}

    private final List<Start> starts = new ArrayList<>();
    private double total;

    void clear() {
        starts.clear();
        total = 0;
    }

    void offer(long distance, double chance) {
        if (chance > SLIGHT) {
            starts.add(new Start(distance, chance));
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
        double outside = 0;
        for (Start start : starts) {
            outside += side * start.distance() > 0 ? start.chance() : 0;
        }
        // Most changes are sharp, and need no sort.
        if (outside <= TAIL * total) {
            return 0;
        }
        starts.sort(Comparator.comparingLong(start -> -side * start.distance()));
        int i = 0;
        for (double tail = starts.get(0).chance();
                tail < TAIL * total;
                tail += starts.get(i).chance()) {
            i++;
        }
        return starts.get(i).distance();
    }
}
