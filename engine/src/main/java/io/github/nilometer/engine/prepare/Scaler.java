package io.github.nilometer.engine.prepare;

import io.github.nilometer.api.model.Scale;
import io.github.nilometer.api.preset.Scaling;
import io.github.nilometer.engine.clock.RowSource;
import io.github.nilometer.engine.state.StateReader;
import io.github.nilometer.engine.state.StateWriter;
import java.io.IOException;
import java.util.Arrays;
import java.util.BitSet;

/** Standardises rows for the models, and knows where each series lies. */
public final class Scaler {
    /** A constant series has no spread, so a smallest change given in its own units counts as this share of one. */
    private static final double CHANGE_PER_SPREAD = 0.25;

    private final int series;
    private final int columns;
    private final boolean withoutSpikes;
    private final SmallestChanges smallest;
    private final Transforms transforms;
    /** Standardises every column. The running ranges are in these units, also for a series that the models get unscaled. */
    private final Units standard;

    private Units units;
    private final RunningRange[] ranges;
    private final Grain[] grains;
    private final View now;
    private final Scale range;
    private final double[] values;
    private final double[] exogenous;
    private final double[] standardised;

    /**
     * Creates a scaler that is the identity until it is fitted.
     *
     * @param outliers whether outliers are expected, so that spikes must not widen the spread
     */
    public Scaler(
            Scaling scaling,
            int series,
            int exogenousColumns,
            Transforms transforms,
            SmallestChanges smallest,
            boolean outliers) {
        this.series = series;
        this.smallest = smallest;
        this.transforms = transforms;
        columns = series + exogenousColumns;
        withoutSpikes = outliers;
        standard = new Units(columns, transforms.covariates());
        units = standard;
        // Unscaled data may lie anywhere, so the outlier density follows it even though the models are not told.
        boolean tracked = scaling == Scaling.RUNNING || (scaling == Scaling.NONE && outliers);
        ranges = new RunningRange[tracked ? series : 0];
        grains = new Grain[columns];
        Arrays.setAll(grains, column -> new Grain());
        Arrays.setAll(ranges, column -> new RunningRange(outliers, grains[column]));
        now = new View(scaling == Scaling.RUNNING);
        range = new View(tracked);
        values = new double[series];
        standardised = new double[series];
        exogenous = new double[exogenousColumns + transforms.covariates().size()];
    }

    private final class View implements Scale {
        private final boolean moving;

        View(boolean moving) {
            this.moving = moving;
        }

        @Override
        public double centre(int column) {
            double centre = standardCentre(column);
            return units.isUnscaled(column) ? standard.toInput(column, centre) : centre;
        }

        double standardCentre(int column) {
            return moving ? ranges[column].centre() : 0;
        }

        /** Returns a standard unit in the models' units. */
        private double size(int column) {
            return units.isUnscaled(column) ? standard.unit(column) : 1;
        }

        @Override
        public double spread(int column) {
            return size(column) * (moving ? ranges[column].spread() : 1);
        }

        @Override
        public double smallestChange(int column) {
            return size(column) * standardSmallestChange(column);
        }

        double standardSmallestChange(int column) {
            return smallest.size(
                    column, reportedUnit(column, standardCentre(column)), moving ? ranges[column].deviation() : 1);
        }

        @Override
        public double resolution(int column) {
            return grains[column].step() / units.unit(column);
        }
    }

    /** Gives the models these columns in the input's units. Their {@link Scale} then says where such a series lies. */
    public void leaveUnscaled(BitSet unscaled) {
        units = standard.except(unscaled);
    }

    /** Fixes the units from these transformed rows, once and for all. */
    public void fit(RowSource rows) {
        Moments[] moments = ColumnSurvey.of(rows, grains, withoutSpikes);
        for (int column = 0; column < columns; column++) {
            boolean sized = column < series && smallest.isAbsolute(column);
            standard.fix(column, moments[column], sized ? smallest.size(column, 1, 1) / CHANGE_PER_SPREAD : Double.NaN);
        }
    }

    /** Returns the size of one of the models' units in those of the results, which a stated smallest change is in. */
    private double reportedUnit(int column, double centre) {
        double unit = standard.unit(column);
        return smallest.isAbsolute(column)
                ? transforms.undoDistance(column, standard.toInput(column, centre), unit)
                : unit;
    }

    /** Returns a series' smallest change as it is now, in the units of the results. */
    public double reportedSmallestChange(int column) {
        double share = smallest.share(column);
        if (share > 0) {
            return share * Math.abs(transforms.undoLevel(column, standard.toInput(column, now.standardCentre(column))));
        }
        double size = now.standardSmallestChange(column);
        return smallest.isAbsolute(column)
                ? size * reportedUnit(column, now.standardCentre(column))
                : transforms.undoDistance(
                        column, standard.toInput(column, now.standardCentre(column)), size * standard.unit(column));
    }

    /** Returns the map between the input's units and the models'. */
    public Units units() {
        return units;
    }

    /** Returns what a segment that opens now is told. */
    public Scale now() {
        return now;
    }

    /** Returns where the series lie, for the outlier density. */
    public Scale range() {
        return range;
    }

    /** Returns each series' smallest change, as a multiple of its spread at the start. */
    public double[] initialSmallestChanges() {
        double[] sizes = new double[series];
        Arrays.setAll(sizes, column -> smallest.size(column, reportedUnit(column, 0), 1));
        return sizes;
    }

    /** Converts a transformed row into {@link #values} and {@link #exogenous}. */
    public void take(double[] cells) {
        for (int column = 0; column < series; column++) {
            standardised[column] = standard.admit(column, cells[column]);
            values[column] = units.isUnscaled(column) ? cells[column] : standardised[column];
        }
        for (int column = series; column < columns; column++) {
            // The column's previous value stands in for a missing one, or else 0.
            if (!Double.isNaN(cells[column])) {
                double scaled = standard.admit(column, cells[column]);
                exogenous[column - series] = units.isUnscaled(column) ? cells[column] : scaled;
            }
        }
        scaleCovariates(cells, exogenous);
    }

    /** Returns a row's exogenous values as {@link #take} would give them after some earlier ones. It changes nothing. */
    public double[] expectedExogenous(double[] cells, double[] earlier) {
        double[] expected = earlier.clone();
        for (int column = series; column < columns; column++) {
            if (Double.isFinite(cells[column])) {
                expected[column - series] = units.toModel(column, cells[column]);
            }
        }
        scaleCovariates(cells, expected);
        return expected;
    }

    private void scaleCovariates(double[] cells, double[] into) {
        for (int column = columns; column < cells.length; column++) {
            into[column - series] = cells[column] / units.unit(column);
        }
    }

    /** Returns the series of the row last taken. The array is reused. */
    public double[] values() {
        return values;
    }

    /** Returns the exogenous values of the row last taken. The array is reused. */
    public double[] exogenous() {
        return exogenous;
    }

    /** Lets the row last taken move the centre and spread, once the models have scored it. */
    public void follow(boolean warmingUp) {
        for (int column = 0; column < ranges.length; column++) {
            if (!Double.isNaN(values[column])) {
                ranges[column].add(standardised[column], warmingUp, standard.unit(column));
            }
        }
    }

    /** Writes the state. */
    public void save(StateWriter out) throws IOException {
        standard.save(out);
        out.writeDoubles(exogenous);
        for (Grain grain : grains) {
            grain.save(out);
        }
        for (RunningRange running : ranges) {
            running.save(out);
        }
    }

    /** Reads the state. */
    public void restore(StateReader in) throws IOException {
        standard.restore(in);
        in.readDoubles(exogenous);
        for (Grain grain : grains) {
            grain.restore(in);
        }
        for (RunningRange running : ranges) {
            running.restore(in);
        }
    }
}
