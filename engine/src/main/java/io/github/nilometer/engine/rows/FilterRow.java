package io.github.nilometer.engine.rows;

import io.github.nilometer.api.data.RowPosition;
import io.github.nilometer.api.hazard.HazardRow;
import io.github.nilometer.api.model.Inputs;
import io.github.nilometer.api.model.Observation;
import io.github.nilometer.api.model.OutlierPrior;
import io.github.nilometer.api.model.Scale;
import io.github.nilometer.engine.path.PathCodec;
import io.github.nilometer.engine.path.SegmentStart;
import io.github.nilometer.engine.state.StateReader;
import io.github.nilometer.engine.state.StateWriter;
import io.github.nilometer.numerics.LogMath;
import java.io.IOException;
import java.util.function.LongFunction;

/** All that a model needs for one row. The objects are reused, and the latest are kept while models may sleep. */
public final class FilterRow implements Inputs, Observation, Scale, OutlierPrior {
    /** The number of rows before it. */
    public long index;
    /** log(ε g), or {@link LogMath#LOG_ZERO} if the row cannot be an outlier. */
    public double logOutlier;
    /** log(1 − ε). */
    public double logOrdinary;
    /** What was taken from every log joint after this row, so that the posterior sums to 1. */
    public double logNormaliser;
    /** By hazard, the change at this row. */
    public final SegmentStart[] starts;

    /** By series, g of its cell. */
    public final double[] outlierDensities;
    /** The chance that a single cell is an outlier. */
    public double cellRate;

    private final LagHistory history;
    private final LongFunction<RowPosition> positions;
    private final double[] values;
    private final double[] exogenous;
    /** The exogenous cells in the input's units, with NaN for a missing one. */
    private final double[] givenExogenous;

    private final double[] scale; // centre, spread, smallest change and resolution of each series in turn
    private int present;

    /** Creates a row that is yet to be filled. */
    public FilterRow(
            LagHistory history, LongFunction<RowPosition> positions, int series, int exogenousColumns, int hazards) {
        this.history = history;
        this.positions = positions;
        values = new double[series];
        exogenous = new double[exogenousColumns];
        givenExogenous = new double[exogenousColumns];
        scale = new double[4 * series];
        outlierDensities = new double[series];
        starts = new SegmentStart[hazards];
    }

    /** Makes this the row after those of the history. */
    public void fill(double[] rowValues, double[] rowExogenous, double[] cells, Scale now, SegmentStart[] changes) {
        index = history.rows();
        logNormaliser = 0;
        present = 0;
        for (int series = 0; series < values.length; series++) {
            values[series] = rowValues[series];
            present += Double.isNaN(rowValues[series]) ? 0 : 1;
            scale[4 * series] = now.centre(series);
            scale[4 * series + 1] = now.spread(series);
            scale[4 * series + 2] = now.smallestChange(series);
            scale[4 * series + 3] = now.resolution(series);
        }
        for (int column = 0; column < exogenous.length; column++) {
            exogenous[column] = rowExogenous[column];
            givenExogenous[column] = cells[values.length + column];
        }
        for (int hazard = 0; hazard < starts.length; hazard++) {
            starts[hazard] = changes[hazard];
        }
    }

    @Override
    public double lagged(int lag, int series) {
        return history.value(index - lag, series);
    }

    @Override
    public double exogenous(int column) {
        return exogenous[column];
    }

    @Override
    public boolean isExogenousMissing(int column) {
        return Double.isNaN(givenExogenous[column]);
    }

    /** Returns what a hazard may know of this row. */
    public HazardRow forHazards() {
        return new RowBeforeValues(position(), positions.apply(index - 1), column -> givenExogenous[column]);
    }

    @Override
    public int rowsAhead() {
        return 0;
    }

    @Override
    public RowPosition position() {
        return positions.apply(index);
    }

    @Override
    public int size() {
        return values.length;
    }

    @Override
    public double value(int series) {
        return values[series];
    }

    @Override
    public int presentCount() {
        return present;
    }

    @Override
    public double centre(int series) {
        return scale[4 * series];
    }

    @Override
    public double spread(int series) {
        return scale[4 * series + 1];
    }

    @Override
    public double smallestChange(int series) {
        return scale[4 * series + 2];
    }

    @Override
    public double resolution(int series) {
        return scale[4 * series + 3];
    }

    @Override
    public double outlierRate() {
        return cellRate;
    }

    @Override
    public double outlierDensity(int series) {
        return outlierDensities[series];
    }

    @Override
    public Scale scale() {
        return this;
    }

    /** Writes the state. */
    public void save(StateWriter out, PathCodec codec) throws IOException {
        out.writeLong(index);
        out.writeDoubles(new double[] {logOutlier, logOrdinary, logNormaliser, cellRate});
        out.writeDoubles(outlierDensities);
        out.writeDoubles(values);
        out.writeDoubles(exogenous);
        out.writeDoubles(givenExogenous);
        out.writeDoubles(scale);
        for (SegmentStart start : starts) {
            codec.write(out, start);
        }
    }

    /** Reads the state. */
    public void restore(StateReader in, PathCodec codec) throws IOException {
        index = in.readLong();
        logOutlier = in.readDouble();
        logOrdinary = in.readDouble();
        logNormaliser = in.readDouble();
        cellRate = in.readDouble();
        in.readDoubles(outlierDensities);
        in.readDoubles(values);
        in.readDoubles(exogenous);
        if (in.version() >= 2) {
            in.readDoubles(givenExogenous);
        }
        in.readDoubles(scale);
        present = Observation.super.presentCount();
        for (int hazard = 0; hazard < starts.length; hazard++) {
            starts[hazard] = codec.read(in);
        }
    }
}
