package io.github.nilometer.transforms.season.fit;

/**
 * A stretch of values folded onto one cycle, with odd and even cycles kept apart. Its profile has the shape with which
 * each half predicts the other best. That needs no model of the noise, since only what repeats can be predicted.
 */
final class Fold {
    /** A value this many standard deviations from the median of its bin is left out. */
    private static final double WILD = 5;

    private static final int[] SPLINE_KNOTS = {4, 8, 12, 16, 24, 32, 48, 64, 96, 128, 192, 256, 384, 512};

    private static final int SWEEPS = 4;

    private final int bins;

    // By half and then bin: the number of values, their mean, and their mean phase.
    private final double[][] counts;
    private final double[][] means;
    private final double[][] phases;

    private final Profile[] halves = {new Profile(1, false), new Profile(1, false)};
    private double leastLoss = Double.POSITIVE_INFINITY;

    Fold(double[] values, Phases where, int from, int to, Period period) {
        bins = where.bins();
        counts = new double[2][bins];
        means = new double[2][bins];
        phases = new double[2][bins];
        double[] deviations = deviations(values, where, from, to);
        double limit = to - from < 2.5 * bins ? Double.POSITIVE_INFINITY : WILD * Robust.scale(deviations);
        for (int i = from; i < to; i++) {
            if (Math.abs(deviations[i - from]) <= limit) {
                int half = where.cycle(i) % 2;
                int bin = where.bin(i);
                double share = 1 / ++counts[half][bin];
                means[half][bin] += share * (values[i] - means[half][bin]);
                phases[half][bin] += share * (where.of(i) - phases[half][bin]);
            }
        }
        // A finer spline that fails several times over has only noise left to find.
        int failures = 0;
        for (int k = 0; k < SPLINE_KNOTS.length && 3 * SPLINE_KNOTS[k] <= 2 * bins && failures < 3; k++) {
            failures = tryShape(SPLINE_KNOTS[k], true) ? 0 : failures + 1;
        }
        for (int division : period.divisions()) {
            if (division < bins && bins % division == 0) {
                tryShape(division, false);
            }
        }
        tryShape(bins, false);
        if (!where.isExact()) {
            tryShape(bins, true);
        }
    }

    /** Returns each value less the median of its bin. */
    private double[] deviations(double[] values, Phases where, int from, int to) {
        int[] ends = new int[bins + 1];
        for (int i = from; i < to; i++) {
            ends[where.bin(i) + 1]++;
        }
        for (int bin = 0; bin < bins; bin++) {
            ends[bin + 1] += ends[bin];
        }
        double[] sorted = new double[to - from];
        for (int i = from; i < to; i++) {
            sorted[ends[where.bin(i)]++] = values[i];
        }
        double[] medians = new double[bins];
        for (int bin = 0, start = 0; bin < bins; start = ends[bin++]) {
            medians[bin] = start < ends[bin] ? Robust.quantile(sorted, start, ends[bin], 0.5) : 0;
        }
        for (int i = from; i < to; i++) {
            sorted[i - from] = values[i] - medians[where.bin(i)];
        }
        return sorted;
    }

    private boolean tryShape(int knots, boolean smooth) {
        Profile even = fit(knots, smooth, 0, 1);
        Profile odd = fit(knots, smooth, 1, 2);
        double loss = squaredError(even, 1) + squaredError(odd, 0);
        if (!(loss < leastLoss)) {
            return false;
        }
        leastLoss = loss;
        halves[0] = even;
        halves[1] = odd;
        return true;
    }

    private double squaredError(Profile profile, int half) {
        double sum = 0;
        for (int bin = 0; bin < bins; bin++) {
            double error = means[half][bin] - profile.at(phases[half][bin]);
            sum += counts[half][bin] * error * error;
        }
        return sum;
    }

    /** Fits some halves. Each sweep moves every knot by the weighted mean of the errors near it. */
    private Profile fit(int knots, boolean smooth, int firstHalf, int endHalf) {
        Profile profile = new Profile(knots, smooth);
        for (int sweep = 0; sweep < (smooth ? SWEEPS : 1); sweep++) {
            double[] errors = new double[knots];
            double[] weights = new double[knots];
            for (int half = firstHalf; half < endHalf; half++) {
                for (int bin = 0; bin < bins; bin++) {
                    double phase = phases[half][bin];
                    double error = means[half][bin] - profile.at(phase);
                    int knot = profile.knotBefore(phase);
                    double onNext = counts[half][bin] * profile.shareOfNext(phase);
                    double onKnot = counts[half][bin] - onNext;
                    errors[knot] += onKnot * error;
                    weights[knot] += onKnot;
                    errors[profile.next(knot)] += onNext * error;
                    weights[profile.next(knot)] += onNext;
                }
            }
            for (int knot = 0; knot < knots; knot++) {
                profile.knots()[knot] += weights[knot] > 0 ? errors[knot] / weights[knot] : 0;
            }
            fillGaps(profile.knots(), weights);
        }
        return profile;
    }

    /** Gives a knot with no values the mean of its neighbours, if they have some. */
    private static void fillGaps(double[] knots, double[] weights) {
        for (int knot = 0; knot < knots.length; knot++) {
            int before = (knot + knots.length - 1) % knots.length;
            int after = (knot + 1) % knots.length;
            if (weights[knot] == 0 && weights[before] > 0 && weights[after] > 0) {
                knots[knot] = (knots[before] + knots[after]) / 2;
            }
        }
    }

    /** Returns the profile of all the values. */
    Profile profile() {
        return fit(halves[0].knots().length, halves[0].isSmooth(), 0, 2);
    }

    /** Returns the profile of the half to which this cycle does not belong. */
    Profile without(int cycle) {
        return halves[1 - cycle % 2];
    }
}
