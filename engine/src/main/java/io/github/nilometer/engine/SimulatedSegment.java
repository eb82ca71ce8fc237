package io.github.nilometer.engine;

import io.github.nilometer.api.data.RowPosition;
import io.github.nilometer.api.model.Inputs;
import io.github.nilometer.api.model.Model;
import io.github.nilometer.api.model.Observation;
import io.github.nilometer.api.model.Scale;
import io.github.nilometer.api.model.Segments;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;

/** One segment of a simulation. The same model, earlier rows and seed always give the same rows. */
final class SimulatedSegment implements Inputs {
    /** The rows that set the size against which growth is judged. */
    private static final int OPENING_ROWS = 10;

    private static final double TOLERATED_FACTOR = 5;

    private final Scale scale;
    private final Segments segments;
    private final RandomGenerator random;
    /** The latest rows, newest first. */
    private final double[][] recent;

    private final SimulatedInputs inputs;
    private long index;

    SimulatedSegment(Model model, Scale scale, SimulatedInputs inputs, long firstRow, double[][] earlier, long seed) {
        this.inputs = inputs;
        index = firstRow;
        this.scale = scale;
        segments = model.createSegments();
        segments.reserve(1);
        segments.open(0, scale);
        random = new SplittableRandom(seed);
        recent = earlier.clone();
    }

    /** Returns the latest rows, newest first, which the next segment takes as its lags. */
    double[][] recent() {
        return recent;
    }

    /** Draws a row from the predictive and learns from it, unless it is too large to be a series' value. */
    double[] draw() {
        double[] values = new double[recent[0].length];
        segments.predict(0, this).sample(random, values);
        if (isUsable(values)) {
            Observation row = Observation.of(values);
            segments.score(this, row, 1, new double[1]);
            segments.mixMeans(new double[] {1}, new double[values.length]);
            segments.absorb(this, row, null);
        }
        System.arraycopy(recent, 0, recent, 1, recent.length - 1);
        recent[0] = values;
        index++;
        return values;
    }

    /** Draws this many rows, and returns whether they grow no faster than a line, as trends and random walks do. */
    boolean staysStable(long rows) {
        double opening = 1;
        for (long row = 0; row < rows; row++) {
            double[] values = draw();
            opening = row < OPENING_ROWS ? Math.max(opening, size(values)) : opening;
            if (!isUsable(values) || size(values) > TOLERATED_FACTOR * opening * (1 + (double) row / OPENING_ROWS)) {
                return false;
            }
        }
        return true;
    }

    static boolean isUsable(double[] values) {
        return size(values) < 1e100;
    }

    private static double size(double[] values) {
        double largest = 0;
        for (double value : values) {
            largest = Math.max(largest, Math.abs(value));
        }
        return largest;
    }

    @Override
    public double lagged(int lag, int series) {
        return recent[lag - 1][series];
    }

    @Override
    public double exogenous(int column) {
        return inputs.standIn(index, column);
    }

    @Override
    public boolean isExogenousMissing(int column) {
        return Double.isNaN(inputs.cell(index, column));
    }

    @Override
    public RowPosition position() {
        return inputs.position(index);
    }

    @Override
    public Scale scale() {
        return scale;
    }

    @Override
    public int rowsAhead() {
        return 0;
    }
}
