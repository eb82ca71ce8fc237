package io.github.nilometer.engine.forecast;

import io.github.nilometer.api.data.RowPosition;
import io.github.nilometer.api.model.Inputs;
import io.github.nilometer.api.model.Scale;
import io.github.nilometer.engine.filter.Outlook;

/** The inputs of a row ahead: real rows where there are any, and stand-ins for those between. */
final class FutureInputs implements Inputs {
    private final Outlook outlook;
    private final FutureRows rows;
    private final double[][] standIns;
    private int step;
    private int rowsAhead;

    FutureInputs(Outlook outlook, FutureRows rows, double[][] standIns) {
        this.outlook = outlook;
        this.rows = rows;
        this.standIns = standIns;
    }

    /** Points at a step, of which 0 is the next row, for a segment whose first unseen row is an earlier step. */
    Inputs at(int targetStep, int firstUnseenStep) {
        step = targetStep;
        rowsAhead = targetStep - firstUnseenStep;
        return this;
    }

    @Override
    public double lagged(int lag, int series) {
        return lag <= step ? standIns[step - lag][series] : outlook.lagged(lag - step, series);
    }

    @Override
    public double exogenous(int column) {
        return rows.exogenous().get(step)[column];
    }

    @Override
    public boolean isExogenousMissing(int column) {
        return rows.missing().get(step).get(column);
    }

    @Override
    public RowPosition position() {
        return rows.positions().get(step);
    }

    @Override
    public int rowsAhead() {
        return rowsAhead;
    }

    @Override
    public Scale scale() {
        return outlook.scale();
    }

    /** Keeps an explosive autoregression's stand-ins finite. */
    static double bounded(double value) {
        return Math.max(-1e100, Math.min(1e100, value));
    }
}
