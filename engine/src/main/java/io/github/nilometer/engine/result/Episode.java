package io.github.nilometer.engine.result;

import java.util.List;

/**
 * A departure that soon returns to the earlier state, such as an outage.
 *
 * @param changes the change that begins it, any within it, and the change that ends it
 */
public record Episode(List<Changepoint> changes) {
    /** Copies the changes, of which there must be at least two. */
    public Episode {
        changes = List.copyOf(changes);
        if (changes.size() < 2) {
            throw new IllegalArgumentException("An episode needs a change at each end.");
        }
    }

    /** Returns the change that begins it. */
    public Changepoint departure() {
        return changes.get(0);
    }

    /** Returns the change that ends it. */
    public Changepoint recovery() {
        return changes.get(changes.size() - 1);
    }

    /** Returns its first row. */
    public long start() {
        return departure().index();
    }

    /** Returns the row after its last. */
    public long end() {
        return recovery().index();
    }

    /** Returns a series' level without the episode: halfway between the levels just before it and just after. */
    public double baseline(int series) {
        return (departure().valueBefore(series, Aspect.LEVEL) + recovery().valueAfter(series, Aspect.LEVEL)) / 2;
    }

    /** Returns how far a series' mean level within it lies above the baseline. A dip is negative. */
    public double size(int series) {
        double sum = 0;
        double weights = 0;
        for (Changepoint change : changes.subList(1, changes.size())) {
            Segment inside = change.before();
            // A segment of absent rows has none in the input.
            double rows = (double) Math.max(1, inside.end() - inside.start());
            sum += inside.level(series) * rows;
            weights += rows;
        }
        return sum / weights - baseline(series);
    }
}
