package io.github.nilometer.engine.learn;

import io.github.nilometer.api.Hyperparameter;
import io.github.nilometer.engine.state.StateReader;
import io.github.nilometer.engine.state.StateWriter;
import java.io.IOException;

/**
 * Follows the gradient of the log evidence by one hyperparameter, on its unconstrained scale.
 *
 * <p>That gradient is a total over all rows, and it swings to and fro while the filter is unsure of a change. Clipping
 * each difference would keep the small swings and lose the large ones, which moves the optimum. So what a bounded step
 * leaves over stays owed, and a swing back cancels it. The rate falls as in AdaGrad.
 */
final class Follower {
    private static final double FIRST_RATE = 0.5;
    private static final double HIGHEST_RATE = 8;
    /** The most that it moves per row. A model that takes values up late thus never finds them far off. */
    private static final double SPEED = 1.0 / 80;
    /** The move that may usually be owed, which bounds what one outlier can do. */
    private static final double USUAL_DEBT = 1;

    private static final double LONGEST_DEBT = 8;

    /** Beyond this distance from the start, a rise of this many nats per unit the other way refutes a value. */
    private static final double FAR = 4;

    private static final double LEAST_SHOCK = 100;
    /** A value with no bounds moves by at most this share of its size in a step, or of the least size. */
    private static final double SHARE = 0.25;

    private static final double LEAST_SIZE = 0.01;
    /** What a review multiplies the gain by, if the gradient has kept its sign and if it has not. */
    private static final double LIFT = 1.4;

    private static final double DROP = 0.4;

    private final Bounds range;
    private double seen;
    private double owed;
    private double squares = 1;
    private double peak = 1;
    private double gain = 1;
    private double seenAtReview;
    private double trend;

    Follower(Hyperparameter start) {
        range = Bounds.around(start);
    }

    /** Reads what {@link #save} wrote. */
    Follower(StateReader in) throws IOException {
        range = new Bounds(in.readDouble(), in.readDouble());
        seen = in.readDouble();
        owed = in.readDouble();
        squares = in.readDouble();
        peak = in.readDouble();
        gain = in.readDouble();
        seenAtReview = in.readDouble();
        trend = in.readDouble();
    }

    /**
     * Returns the next position.
     *
     * @param total the gradient of the log evidence of all rows so far
     * @param rows the rows since the last step
     */
    double next(double position, double total, int rows) {
        double rise = total - seen;
        seen = total;
        double rate = gain * baseRate();
        double longestDebt = longestDebt(rise, rate);
        owed += rise;
        double longest = SPEED * rows;
        if (range.isEndless()) {
            // It has a unit of its own, as a slope per row does. A move of 1 / peak is worth about one nat.
            peak = Math.max(peak, Math.abs(rise));
            rate /= peak;
            longest = Math.min(longest, SHARE * Math.max(LEAST_SIZE, Math.abs(position)));
        }
        double step = within(rate * owed, longest);
        double reached = range.nearest(position + step);
        double paid = (reached - position) / rate;
        squares += paid * paid;
        boolean blocked = reached != position + step;
        owed = blocked ? 0 : within(owed - paid, longestDebt / (rate * peak));
        return reached;
    }

    /** Returns whether it has gone far from the start, and the latest rows pull it back out of all proportion. */
    boolean isRefuted(double position, double total) {
        double back = range.isEndless() ? 0 : range.middle() - position;
        return Math.abs(back) > FAR
                && (total - seen) * Math.signum(back) > Math.max(LEAST_SHOCK, 10 * Math.sqrt(squares));
    }

    /** Forgets its rate and what is owed, and returns the position at which it started, or this one if it has no bounds. */
    double restart(double position, double total) {
        seen = total;
        seenAtReview = total;
        owed = 0;
        squares = 1;
        gain = 1;
        trend = 0;
        return range.isEndless() ? position : range.middle();
    }

    /**
     * A confident prior that is far off says so once, in its first segment, and then lets no other segment win. So early
     * on, one huge rise may be owed for a move of about its log. Later such a rise is more likely an outlier.
     */
    private double longestDebt(double rise, double rate) {
        if (range.isEndless()) {
            return USUAL_DEBT;
        }
        double inexperience = baseRate() / FIRST_RATE;
        double granted = USUAL_DEBT + inexperience * Math.log(Math.max(1, Math.abs(rise) * rate));
        return Math.max(Math.min(granted, LONGEST_DEBT), Math.abs(owed) * baseRate());
    }

    private double baseRate() {
        return FIRST_RATE / Math.sqrt(squares);
    }

    /**
     * Speeds up while the gradient keeps its sign from one review to the next. The evidence is nearly flat where a scale
     * is far too small, as after a run of equal values, and a falling rate alone would never leave there.
     */
    void review() {
        double latest = seen - seenAtReview;
        if (latest * trend < 0) {
            // A model that takes values up late can swing about the optimum, which single steps hardly show.
            squares += Math.min(latest * latest, trend * trend);
        }
        double changed = gain * (latest * trend > 0 ? LIFT : DROP);
        gain = Math.max(1, Math.min(changed, HIGHEST_RATE / baseRate()));
        seenAtReview = seen;
        trend = latest;
    }

    private static double within(double value, double limit) {
        return Math.max(-limit, Math.min(limit, value));
    }

    void save(StateWriter out) throws IOException {
        out.writeDoubles(
                new double[] {range.lowest(), range.highest(), seen, owed, squares, peak, gain, seenAtReview, trend});
    }
}
