package io.github.nilometer.transforms.season.fit;

import io.github.nilometer.api.data.RowPosition;
import io.github.nilometer.api.data.RowTime;
import io.github.nilometer.api.data.Sample;
import java.util.Arrays;

/** The values of one series that are not missing, in order, each with its step and local time. Nobody changes the arrays. */
public final class Readings {
    private final long[] steps;
    private final double[] clocks;
    private final double[] values;
    private final int stride;
    private final double secondsPerStep;

    private Readings(long[] steps, double[] clocks, double[] values, int stride, double secondsPerStep) {
        this.steps = steps;
        this.clocks = clocks;
        this.values = values;
        this.stride = stride;
        this.secondsPerStep = secondsPerStep;
    }

    /** Returns a series of a sample. */
    public static Readings of(Sample sample, int series) {
        long[] steps = new long[sample.rows()];
        double[] clocks = new double[steps.length];
        double[] values = new double[steps.length];
        boolean timed = sample.hasTimes();
        int count = 0;
        for (int row = 0; row < steps.length; row++) {
            values[count] = sample.value(row, series);
            if (!Double.isNaN(values[count])) {
                RowPosition position = sample.position(row);
                RowTime time = position.time();
                steps[count] = position.step();
                clocks[count] = time == null ? Double.NaN : time.localSeconds();
                count += time != null || !timed ? 1 : 0;
            }
        }
        return of(steps, clocks, values, count, sample.rowsPerValue());
    }

    /** Returns the first entries of these arrays, where each value is the mean of {@code stride} rows. */
    public static Readings of(long[] steps, double[] clocks, double[] values, int count, int stride) {
        return new Readings(steps, clocks, values, stride, usualSecondsPerStep(steps, clocks, count)).slice(0, count);
    }

    private static double usualSecondsPerStep(long[] steps, double[] clocks, int count) {
        double[] gaps = new double[Math.min(count, 201)];
        int found = 0;
        for (int i = 1; i < count && found < gaps.length; i += 1 + count / gaps.length) {
            gaps[found] = (clocks[i] - clocks[i - 1]) / (double) (steps[i] - steps[i - 1]);
            found += gaps[found] > 0 ? 1 : 0;
        }
        return found == 0 ? Double.NaN : Robust.quantile(gaps, 0, found, 0.5);
    }

    /** Returns the readings from one index up to another. */
    public Readings slice(int from, int to) {
        return new Readings(
                Arrays.copyOfRange(steps, from, to),
                Arrays.copyOfRange(clocks, from, to),
                Arrays.copyOfRange(values, from, to),
                stride,
                secondsPerStep);
    }

    /** Returns other values at the same places. */
    public Readings with(double[] others) {
        return new Readings(steps, clocks, others, stride, secondsPerStep);
    }

    /** Returns the number of values. */
    public int size() {
        return values.length;
    }

    /** Returns a value's step. */
    public long step(int i) {
        return steps[i];
    }

    /** Returns a value's local time in seconds, or NaN. */
    public double clock(int i) {
        return clocks[i];
    }

    /** Returns the values themselves. */
    public double[] values() {
        return values;
    }

    /** Returns how many rows each value stands for. */
    public int stride() {
        return stride;
    }

    /** Returns the usual time from one step to the next, or NaN if there are no times. */
    public double secondsPerStep() {
        return secondsPerStep;
    }

    /** Returns how many values a cycle has if none is missing, or NaN if that needs times and there are none. */
    public double valuesPerCycle(Period period) {
        return period.steps(secondsPerStep) / stride;
    }

    /** Returns how many cycles the values span. */
    public double cycles(Period period) {
        if (size() < 2 || Double.isNaN(valuesPerCycle(period))) {
            return 0;
        }
        int last = size() - 1;
        return period.turns(steps[last], clocks[last]) - period.turns(steps[0], clocks[0]) + 1 / valuesPerCycle(period);
    }
}
