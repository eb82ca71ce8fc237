package io.github.nilometer.engine.filter;

import io.github.nilometer.api.model.Inputs;
import io.github.nilometer.api.model.Observation;
import io.github.nilometer.api.model.OutlierPrior;
import io.github.nilometer.api.model.Scale;
import io.github.nilometer.engine.state.StateReader;
import io.github.nilometer.engine.state.StateWriter;
import java.io.IOException;

/** All that a model needs for one row. Frames are reused, and the latest are kept while models may sleep. */
final class Frame implements Inputs, Observation, Scale, OutlierPrior {
    long row;
    /** log(ε g), or {@link LogMath#LOG_ZERO} if the row cannot be an outlier. */
    double logOutlier;
    /** log(1 − ε). */
    double logOrdinary;
    /** What was taken from every log joint after this row, so that the posterior sums to 1. */
    double logNormaliser;
    /** By hazard, the way into a segment that starts at this row. */
    final Origin[] origins;

    /** By series, g of its cell; and the chance that a single cell is an outlier. */
    final double[] wide;

    double cellRate;

    private final History history;
    private final double[] values;
    private final double[] exogenous;
    private final double[] scale; // centre, spread, smallest change and resolution of each series in turn
    private int present;

    Frame(History history, int series, int exogenousColumns, int hazards) {
        this.history = history;
        values = new double[series];
        exogenous = new double[exogenousColumns];
        scale = new double[4 * series];
        wide = new double[series];
        origins = new Origin[hazards];
    }

    void fill(double[] rowValues, double[] rowExogenous, Scale now, Origin[] ways) {
        row = history.rows();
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
        }
        for (int hazard = 0; hazard < origins.length; hazard++) {
            origins[hazard] = ways[hazard];
        }
    }

    @Override
    public double lagged(int lag, int series) {
        return history.value(row - lag, series);
    }

    @Override
    public double exogenous(int column) {
        return exogenous[column];
    }

    @Override
    public int rowsAhead() {
        return 0;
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
        return wide[series];
    }

    @Override
    public Scale scale() {
        return this;
    }

    void save(StateWriter out, OriginTable table) throws IOException {
        out.writeLong(row);
        out.writeDoubles(new double[] {logOutlier, logOrdinary, logNormaliser, cellRate});
        out.writeDoubles(wide);
        out.writeDoubles(values);
        out.writeDoubles(exogenous);
        out.writeDoubles(scale);
        for (Origin origin : origins) {
            table.write(out, origin);
        }
    }

    void restore(StateReader in, OriginTable table) throws IOException {
        row = in.readLong();
        logOutlier = in.readDouble();
        logOrdinary = in.readDouble();
        logNormaliser = in.readDouble();
        cellRate = in.readDouble();
        in.readDoubles(wide);
        in.readDoubles(values);
        in.readDoubles(exogenous);
        in.readDoubles(scale);
        present = Observation.super.presentCount();
        for (int hazard = 0; hazard < origins.length; hazard++) {
            origins[hazard] = table.read(in);
        }
    }
}
