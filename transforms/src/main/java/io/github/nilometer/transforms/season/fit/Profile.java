package io.github.nilometer.transforms.season.fit;

/**
 * The shape of a cycle, as a value for each of K equal parts of it. It is either constant in each part, or a periodic
 * Catmull-Rom spline through knots in their middles.
 */
public final class Profile {
    private final double[] knots;
    private final boolean smooth;

    /** Creates a profile of zeros. */
    public Profile(int knots, boolean smooth) {
        this.knots = new double[knots];
        this.smooth = smooth;
    }

    /** Returns the knots' values, which the caller may change. */
    public double[] knots() {
        return knots;
    }

    /** Returns whether it is a spline. */
    public boolean isSmooth() {
        return smooth;
    }

    /** Returns the phase of a knot. */
    public double phaseOf(int knot) {
        return (knot + 0.5) / knots.length;
    }

    /** Returns the value at a phase, or at any number of turns. */
    public double at(double turns) {
        int knot = knotBefore(turns);
        if (!smooth) {
            return knots[knot];
        }
        double t = shareOfNext(turns);
        double before = knots[knot == 0 ? knots.length - 1 : knot - 1];
        double from = knots[knot];
        double to = knots[next(knot)];
        double after = knots[next(next(knot))];
        double cubic = 3 * (from - to) + after - before;
        return from + t / 2 * (to - before + t * (2 * before - 5 * from + 4 * to - after + t * cubic));
    }

    /** Returns the knot that bears on a phase, or for a spline the nearest before it. */
    public int knotBefore(double turns) {
        return Math.min(knots.length - 1, (int) place(turns));
    }

    /** Returns how much a value at this phase says of the knot after {@link #knotBefore}, from 0 to 1. */
    public double shareOfNext(double turns) {
        return smooth ? place(turns) - knotBefore(turns) : 0;
    }

    /** Returns the knot after this one. */
    public int next(int knot) {
        return knot + 1 == knots.length ? 0 : knot + 1;
    }

    private double place(double turns) {
        double place = (turns - Math.floor(turns)) * knots.length - (smooth ? 0.5 : 0);
        return place < 0 ? place + knots.length : place;
    }
}
