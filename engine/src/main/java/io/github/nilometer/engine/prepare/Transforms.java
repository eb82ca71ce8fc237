package io.github.nilometer.engine.prepare;

import io.github.nilometer.api.Spec;
import io.github.nilometer.engine.state.StateReader;
import io.github.nilometer.engine.state.StateWriter;
import java.io.IOException;
import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Checks a row's values, and applies the transforms to its series in order. */
public final class Transforms {
    /** Squares and their sums must stay finite. */
    private static final double LARGEST = 1e100;

    private final int series;
    private final Transform[] chain;
    /** What each transform was given for the row in hand. */
    private final double[][] given;

    private long row;

    /** Creates the chain for this many series. */
    public Transforms(List<Spec> specs, int series) {
        this.series = series;
        chain = new Transform[specs.size()];
        for (int step = 0; step < chain.length; step++) {
            chain[step] = TransformCatalogue.create(specs.get(step), series);
        }
        given = new double[chain.length][series];
    }

    /** Returns the number of rows accepted. */
    public long rows() {
        return row;
    }

    /**
     * Transforms the next row in place.
     *
     * @throws BadCell if a value cannot be used, and then nothing is remembered
     */
    public void apply(double[] cells, @Nullable LocalDate date, boolean counts) {
        apply(cells, date, counts, chain.length);
    }

    private void apply(double[] cells, @Nullable LocalDate date, boolean counts, int steps) {
        check(cells, counts);
        for (int step = 0; step < steps; step++) {
            for (int column = 0; column < series; column++) {
                given[step][column] = cells[column];
                cells[column] =
                        Double.isNaN(cells[column]) ? Double.NaN : chain[step].apply(column, cells[column], row, date);
            }
        }
        for (int step = 0; step < steps; step++) {
            for (int column = 0; column < series; column++) {
                chain[step].remember(column, given[step][column], row, date);
            }
        }
        row++;
    }

    private void check(double[] cells, boolean counts) {
        for (int column = 0; column < cells.length; column++) {
            double value = cells[column];
            if (Math.abs(value) > LARGEST) {
                throw new BadCell(row, column, value + " is beyond ±1e100. Correct it, or leave the cell empty.");
            }
            if (counts && column < series && !Double.isNaN(value) && (value < 0 || value != Math.rint(value))) {
                throw new BadCell(
                        row,
                        column,
                        BadCell.show(value)
                                + " is not a count, and these models need whole numbers of 0 or more. Correct it, or use a model of densities.");
            }
        }
    }

    /** Returns the transformed rows. Reading them leaves the chain at the first row again. */
    public RowSource over(RowSource source) {
        return over(source, chain.length);
    }

    private RowSource over(RowSource source, int steps) {
        return visitor -> {
            source.forEach((cells, date) -> {
                apply(cells, date, false, steps);
                visitor.visit(cells, date);
            });
            row = 0;
            for (Transform transform : chain) {
                transform.rewind();
            }
        };
    }

    /** Takes the seasonal means from all rows, one transform after another. */
    public void fit(RowSource source) {
        for (int step = 0; step < chain.length; step++) {
            if (chain[step] instanceof SeasonalMeans means) {
                RowSource freezing = visitor -> {
                    source.forEach(visitor);
                    means.freeze();
                };
                // Later transforms wait, since the residuals from unfinished means could be outside their range.
                over(freezing, step + 1).forEach((cells, date) -> {});
            }
        }
    }

    /** Writes the state. */
    public void save(StateWriter out) throws IOException {
        out.writeLong(row);
        for (Transform transform : chain) {
            out.writeDoubles(transform.memory());
        }
    }

    /** Reads the state. */
    public void restore(StateReader in) throws IOException {
        row = in.readLong();
        for (Transform transform : chain) {
            in.readDoubles(transform.memory());
        }
    }
}
