package io.github.nilometer.testkit;

import io.github.nilometer.api.data.RowPosition;
import io.github.nilometer.api.model.Inputs;
import io.github.nilometer.api.model.Observation;
import io.github.nilometer.api.model.OutlierPrior;
import io.github.nilometer.api.model.Scale;

/** What the host lends a model for one row. Any use after it is taken back fails, as it would misread a later row. */
final class Loan implements Inputs, Observation, Scale, OutlierPrior {
    /** High, so that some cells of ordinary data count as outliers. */
    static final double OUTLIER_RATE = 0.3;

    private final Subject subject;
    private final int row;
    private final double[] values;
    private final boolean scaled;
    private final boolean gaps;
    private final int rowsAhead;
    private boolean returned;

    Loan(Subject subject, int row, double[] values, boolean scaled, boolean gaps, int rowsAhead) {
        this.subject = subject;
        this.row = row;
        this.values = values.clone();
        this.scaled = scaled && !subject.model().describesCounts();
        this.gaps = gaps;
        this.rowsAhead = rowsAhead;
    }

    void takeBack() {
        returned = true;
    }

    private void checkLent(String what) {
        Verify.that(!returned, "It keeps a reference to the host's %s, which the host reuses. Copy the values.", what);
    }

    @Override
    public double lagged(int lag, int series) {
        checkLent("Inputs");
        int lags = subject.model().lags();
        Verify.that(lag >= 1 && lag <= lags, "It reads lag %s, but lags() is %s.", lag, lags);
        return subject.row(row - lag)[series];
    }

    @Override
    public double exogenous(int column) {
        checkLent("Inputs");
        return subject.exogenous(isExogenousMissing(column) ? row - 1 : row, column);
    }

    @Override
    public boolean isExogenousMissing(int column) {
        checkLent("Inputs");
        return gaps && row > 0 && subject.lacksExogenous(row, column);
    }

    @Override
    public RowPosition position() {
        checkLent("Inputs");
        return subject.position(row);
    }

    @Override
    public int rowsAhead() {
        checkLent("Inputs");
        return rowsAhead;
    }

    @Override
    public int size() {
        return values.length;
    }

    @Override
    public double value(int series) {
        checkLent("Observation");
        return values[series];
    }

    @Override
    public double centre(int series) {
        checkLent("Scale");
        return scaled ? 0.4 * Math.sin(0.7 * row + series) : 0;
    }

    @Override
    public double spread(int series) {
        checkLent("Scale");
        return scaled ? 1.1 + 0.4 * Math.cos(0.3 * row + series) : 1;
    }

    @Override
    public double smallestChange(int series) {
        return subject.context().smallestChange(series) * spread(series);
    }

    @Override
    public double outlierRate() {
        checkLent("OutlierPrior");
        return OUTLIER_RATE;
    }

    @Override
    public double outlierDensity(int series) {
        checkLent("OutlierPrior");
        return Double.isNaN(values[series]) ? 0 : wideDensity(values[series]);
    }

    /** A Cauchy of scale 2. */
    static double wideDensity(double value) {
        return 1 / (2 * Math.PI * (1 + value * value / 4));
    }

    @Override
    public Scale scale() {
        checkLent("Inputs");
        return this;
    }
}
