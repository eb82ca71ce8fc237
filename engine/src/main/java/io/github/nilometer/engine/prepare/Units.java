package io.github.nilometer.engine.prepare;

import io.github.nilometer.api.data.Covariate;
import io.github.nilometer.engine.state.StateReader;
import io.github.nilometer.engine.state.StateWriter;
import java.io.IOException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * The map between the input's units and the models': model value = (value − offset) / unit. A column that has been
 * constant so far is 0 in any unit, so its unit can wait for the first different value.
 */
public final class Units {
    /** That first difference becomes 2, as a step between two equal halves does under whole scaling. */
    private static final double FIRST_DIFFERENCE = 2;

    // NaN while not yet known.
    private final double[] offset;
    private final double[] unit;
    private final double[] logUnit;
    /** These follow the columns, each in the unit of its series. */
    private final List<Covariate> covariates;

    /** The columns that are left as they are. */
    private final BitSet unscaled;

    /** Starts as the identity. */
    Units(int columns, List<Covariate> covariates) {
        unscaled = new BitSet();
        this.covariates = covariates;
        offset = new double[columns];
        unit = new double[columns];
        logUnit = new double[columns];
        Arrays.fill(unit, 1);
    }

    private Units(Units all, BitSet unscaled) {
        this.unscaled = unscaled;
        covariates = all.covariates;
        offset = all.offset;
        unit = all.unit;
        logUnit = all.logUnit;
    }

    /** Returns a view of this map that leaves some columns as they are. */
    Units except(BitSet columns) {
        return new Units(this, columns);
    }

    /** Returns whether a column is left as it is. */
    public boolean isUnscaled(int column) {
        return unscaled.get(column);
    }

    /** Standardises a column, with a unit to use if it is constant: NaN to wait. */
    void fix(int column, Moments moments, double constantUnit) {
        offset[column] = moments.isEmpty() ? Double.NaN : moments.mean();
        setUnit(column, moments.deviation() > 0 ? moments.deviation() : constantUnit);
    }

    private void setUnit(int column, double value) {
        unit[column] = value;
        logUnit[column] = Math.log(unit(column));
    }

    /** Converts a value of the stream, which may settle the column's offset or unit. */
    double admit(int column, double value) {
        if (Double.isNaN(value)) {
            return value;
        }
        if (Double.isNaN(offset[column])) {
            offset[column] = value;
        }
        if (Double.isNaN(unit[column]) && value != offset[column]) {
            setUnit(column, Math.max(Double.MIN_NORMAL, Math.abs(value - offset[column]) / FIRST_DIFFERENCE));
        }
        return toModel(column, value);
    }

    /** Converts a value to the models' units. The limit keeps its square finite however small the unit is. */
    public double toModel(int column, double value) {
        double scaled = (value - offset(column)) / unit(column);
        return Math.abs(scaled) > 1e120 ? Math.copySign(1e120, scaled) : scaled;
    }

    /** Converts a value back to the input's units. */
    public double toInput(int column, double value) {
        return offset(column) + unit(column) * value;
    }

    private double offset(int column) {
        return Double.isNaN(offset[column]) || unscaled.get(column) ? 0 : offset[column];
    }

    /** Returns the size of one of the models' units in the input's. */
    public double unit(int column) {
        int own = column < unit.length
                ? column
                : covariates.get(column - unit.length).series();
        return Double.isNaN(unit[own]) || unscaled.get(own) ? 1 : unit[own];
    }

    /** Returns its log, by which a cell's log density is lower in the input's units. */
    public double logUnit(int column) {
        return unscaled.get(column) ? 0 : logUnit[column];
    }

    void save(StateWriter out) throws IOException {
        out.writeDoubles(offset);
        out.writeDoubles(unit);
    }

    void restore(StateReader in) throws IOException {
        in.readDoubles(offset);
        for (int column = 0; column < unit.length; column++) {
            setUnit(column, in.readDouble());
        }
    }
}
