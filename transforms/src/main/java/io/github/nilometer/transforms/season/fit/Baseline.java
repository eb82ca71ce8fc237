package io.github.nilometer.transforms.season.fit;

import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * The level about which a cycle swings: a running mean over whole cycles, which no cycle can move, cut wherever the
 * values step. So neither a trend nor a step leaks into a profile.
 */
public final class Baseline {
    /** A step stands out by this many standard deviations among all differences of neighbouring means. */
    private static final double CLEAR = 5;

    private static final int SHORTEST_WINDOW = 4;

    private final double[] sums;
    private final BitSet steps = new BitSet();

    /** Running sums of the values less the steps found so far. */
    private final double[] levelledSums;

    private final double noise;

    private Baseline(double[] values) {
        noise = Robust.scale(Robust.differences(values)) / Math.sqrt(2);
        sums = new double[values.length + 1];
        for (int i = 0; i < values.length; i++) {
            sums[i + 1] = sums[i] + withoutSpike(values, i);
        }
        levelledSums = sums.clone();
    }

    /** Returns the baseline of values that still hold a cycle of this many, so that only means of cycles can show a step. */
    static double[] underCycle(double[] values, int perCycle) {
        Baseline baseline = new Baseline(values);
        int window = window(perCycle, values.length);
        baseline.findSteps(window);
        return baseline.runningMeans(window);
    }

    /** Returns the baseline of values from which a cycle of this many has been taken. */
    static double[] ofRest(double[] values, int perCycle) {
        int window = window(perCycle, values.length);
        return withSteps(values, window).runningMeans(window);
    }

    /** Returns the values with each stretch between two steps replaced by its mean, or null if there are more steps. */
    public static double @Nullable [] plateaus(double[] values, int window, int mostSteps) {
        Baseline baseline = withSteps(values, window);
        if (baseline.steps.cardinality() > mostSteps) {
            return null;
        }
        double[] means = new double[values.length];
        for (int from = 0, to; from < values.length; from = to) {
            to = baseline.nextStep(from);
            Arrays.fill(means, from, to, mean(baseline.sums, from, to));
        }
        return means;
    }

    private static Baseline withSteps(double[] values, int longestWindow) {
        Baseline baseline = new Baseline(values);
        for (int window = SHORTEST_WINDOW; 2 * window <= longestWindow; window *= 4) {
            baseline.findSteps(window);
        }
        baseline.findSteps(longestWindow);
        return baseline;
    }

    /** Returns whole cycles of at least a dozen values, so that the mean takes up little of the noise. */
    private static int window(int perCycle, int count) {
        return Math.max(1, Math.min(count, perCycle * ((11 + perCycle) / perCycle)));
    }

    /** Hampel's rule: a value far from the median of five counts as that median. */
    private double withoutSpike(double[] values, int i) {
        int from = Math.max(0, Math.min(i - 2, values.length - 5));
        int to = Math.min(values.length, from + 5);
        int near = 0;
        for (int j = from; j < to; j++) {
            near += Math.abs(values[j] - values[i]) <= CLEAR * noise ? 1 : 0;
        }
        return near >= 3 ? values[i] : Robust.median(Arrays.copyOfRange(values, from, to));
    }

    private static double mean(double[] sums, int from, int to) {
        return (sums[to] - sums[from]) / (to - from);
    }

    private double rise(int at, int window) {
        return (levelledSums[at + window] - 2 * levelledSums[at] + levelledSums[at - window]) / window;
    }

    /** Marks each place where the mean of the next window differs from that of the last by far more than elsewhere. */
    private void findSteps(int window) {
        int last = sums.length - 1 - window;
        if (last < window) {
            return;
        }
        int stride = Math.max(1, (last - window) / 256);
        double[] rises = new double[(last - window) / stride + 1];
        Arrays.setAll(rises, k -> rise(window + k * stride, window));
        double usual = Robust.median(rises);
        Arrays.setAll(rises, k -> Math.abs(rises[k] - usual));
        // The median bears with many steps, and the second term with noise that comes and goes.
        double limit = CLEAR * Math.max(Robust.median(rises) / 0.6745, noise * Math.sqrt(2.0 / window));
        limit += 1e-9 * Math.abs(sums[last]) / last;
        double[] heights = new double[sums.length];
        for (int at = window; at <= last; at++) {
            if (Math.abs(rise(at, window) - usual) > limit) {
                int peak = at;
                for (int later = at + 1; later <= Math.min(last, peak + window); later++) {
                    peak = Math.abs(rise(later, window) - usual) > Math.abs(rise(peak, window) - usual)
                                    && sameWay(peak, later, window, usual)
                            ? later
                            : peak;
                }
                steps.set(peak);
                heights[peak] = rise(peak, window) - usual;
                at = peak + window - 1;
            }
        }
        double height = 0;
        double total = 0;
        for (int i = 1; i < sums.length; i++) {
            height += heights[i - 1];
            total += height;
            levelledSums[i] -= total;
        }
    }

    private boolean sameWay(int first, int second, int window, double usual) {
        return rise(first, window) > usual == rise(second, window) > usual;
    }

    private int nextStep(int after) {
        int next = steps.nextSetBit(after + 1);
        return next < 0 ? sums.length - 1 : next;
    }

    /** Near a step or an end the window stays inside its stretch, and the series' slope leads on from its middle. */
    private double[] runningMeans(int window) {
        double slope = slope(window);
        double[] means = new double[sums.length - 1];
        for (int from = 0, to; from < means.length; from = to) {
            to = nextStep(from);
            int width = Math.min(window, to - from);
            for (int i = from; i < to; i++) {
                int first = Math.max(from, Math.min(i - width / 2, to - width));
                means[i] = mean(sums, first, first + width) + slope * (i - first - (width - 1) / 2.0);
            }
        }
        return means;
    }

    /** Returns the rise per value from the first whole window of each stretch to its last. */
    private double slope(int window) {
        double rise = 0;
        double distance = 0;
        for (int from = 0, to; from < sums.length - 1; from = to) {
            to = nextStep(from);
            if (to - from > window) {
                rise += mean(sums, to - window, to) - mean(sums, from, from + window);
                distance += to - from - window;
            }
        }
        return distance < window / 2.0 ? 0 : rise / distance;
    }
}
