package io.github.nilometer.transforms.season.fit;

import java.util.Arrays;

/** Statistics that a few wild values do not move. */
public final class Robust {
    /** Nine tenths of normal values lie within this many standard deviations. */
    private static final double NORMAL_NINE_TENTHS = 1.645;

    /** The degrees of freedom of the Student t by which errors are scored. */
    private static final double DEGREES = 8;

    private static final int MOST_PARTS = 24;

    private Robust() {}

    /** Returns the value below which this share of a range lies, by Hoare's selection. It reorders the range. */
    public static double quantile(double[] values, int from, int to, double share) {
        int wanted = from + (int) (share * (to - from));
        int low = from;
        int high = to - 1;
        while (low < high) {
            double pivot = values[wanted];
            int left = low;
            int right = high;
            while (left <= right) {
                while (values[left] < pivot) {
                    left++;
                }
                while (values[right] > pivot) {
                    right--;
                }
                if (left <= right) {
                    double held = values[left];
                    values[left++] = values[right];
                    values[right--] = held;
                }
            }
            low = right < wanted ? left : low;
            high = wanted < left ? right : high;
        }
        return values[wanted];
    }

    /** Returns the median, or the upper of the two middle values. */
    public static double median(double[] values) {
        return quantile(values.clone(), 0, values.length, 0.5);
    }

    /** Returns the standard deviation of errors about 0, from their ninth decile, which also serves for sparse counts. */
    public static double scale(double[] errors) {
        // An even sample of a long series is enough. The golden ratio keeps it out of step with any cycle.
        double[] sizes = new double[Math.min(errors.length, 512)];
        for (int i = 0; i < sizes.length; i++) {
            double place = i * 0.6180339887498949;
            sizes[i] =
                    Math.abs(errors[sizes.length == errors.length ? i : (int) ((place - (int) place) * errors.length)]);
        }
        return sizes.length == 0 ? 0 : quantile(sizes, 0, sizes.length, 0.9) / NORMAL_NINE_TENTHS;
    }

    /** Returns the value, held within a distance of 0. */
    public static double clip(double value, double limit) {
        return value > limit ? limit : value < -limit ? -limit : value;
    }

    /** Returns the differences between neighbouring values. */
    public static double[] differences(double[] values) {
        double[] differences = new double[Math.max(0, values.length - 1)];
        for (int i = 0; i < differences.length; i++) {
            differences[i] = values[i + 1] - values[i];
        }
        return differences;
    }

    /** Returns one array less another. */
    public static double[] minus(double[] values, double[] others) {
        double[] rest = new double[values.length];
        for (int i = 0; i < rest.length; i++) {
            rest[i] = values[i] - others[i];
        }
        return rest;
    }

    /**
     * Returns the negative log likelihood, up to a constant, of errors as an AR(2) process with Student t innovations.
     * Two lags can wander and ring, so neither counts as a cycle.
     *
     * @param leastScale what keeps the loss of an exact fit finite
     */
    public static double loss(double[] errors, double leastScale) {
        return studentLoss(innovations(errors), leastScale);
    }

    /** Returns the same loss, or that with a scale for each part of a cycle if those pay for themselves by BIC. */
    public static double lossByPhase(double[] errors, double leastScale, Phases phases) {
        double[] innovations = innovations(errors);
        int parts = Math.max(1, Math.min(Math.min(MOST_PARTS, phases.bins()), innovations.length / 10));
        double loss = (parts - 1) * Math.log(innovations.length) / 2;
        int skipped = errors.length - innovations.length;
        for (int part = 0; part < parts; part++) {
            double[] own = new double[innovations.length];
            int count = 0;
            for (int i = 0; i < innovations.length; i++) {
                own[count] = innovations[i];
                count += (int) (phases.of(i + skipped) * parts) == part ? 1 : 0;
            }
            loss += count == 0
                    ? 0
                    : studentLoss(Arrays.copyOf(own, count), Math.max(leastScale, scale(innovations) / 20));
        }
        return Math.min(loss, studentLoss(innovations, leastScale));
    }

    private static double studentLoss(double[] innovations, double leastScale) {
        double limit = 4 * Math.max(scale(innovations), leastScale);
        double squares = 0;
        for (double innovation : innovations) {
            squares += Math.min(innovation * innovation, limit * limit);
        }
        double variance = squares / innovations.length + leastScale * leastScale;
        double tails = 0;
        for (double innovation : innovations) {
            tails += Math.log(1 + innovation * innovation / ((DEGREES - 1) * variance));
        }
        return (innovations.length * Math.log(variance) + (DEGREES + 1) * tails) / 2;
    }

    /** Returns what least squares on the two values before leaves of each value. */
    private static double[] innovations(double[] errors) {
        double limit = 4 * scale(errors);
        double first = 0;
        double second = 0;
        double between = 0;
        double withFirst = 0;
        double withSecond = 0;
        for (int i = 2; i < errors.length; i++) {
            double now = clip(errors[i], limit);
            double before = clip(errors[i - 1], limit);
            double earlier = clip(errors[i - 2], limit);
            first += before * before;
            second += earlier * earlier;
            between += before * earlier;
            withFirst += now * before;
            withSecond += now * earlier;
        }
        double determinant = first * second * (1 + 1e-9) - between * between;
        double onFirst = determinant > 0 ? (withFirst * second - withSecond * between) / determinant : 0;
        double onSecond = determinant > 0 ? (withSecond * first - withFirst * between) / determinant : 0;
        double[] innovations = new double[errors.length - 2];
        for (int i = 0; i < innovations.length; i++) {
            innovations[i] = errors[i + 2] - onFirst * errors[i + 1] - onSecond * errors[i];
        }
        return innovations;
    }
}
