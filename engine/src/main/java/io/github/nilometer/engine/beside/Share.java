package io.github.nilometer.engine.beside;

import com.google.common.primitives.Ints;
import io.github.nilometer.api.data.Covariate;
import io.github.nilometer.api.data.RowPosition;
import io.github.nilometer.api.data.Sample;
import io.github.nilometer.api.data.ValueRange;
import io.github.nilometer.api.model.ModelContext;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.stream.IntStream;

/** The series and columns that one of several models sees, by their places in the whole table. */
public final class Share {
    final int[] series;

    /** The exogenous columns, and then the covariates of its series. */
    final int[] columns;

    private final List<String> exogenous = new ArrayList<>();
    private final List<Covariate> covariates = new ArrayList<>();

    /** Takes some series, in this order, and all exogenous columns but the hidden ones. */
    public Share(ModelContext whole, List<Integer> own, Collection<Integer> hiddenColumns) {

        series = own.stream().mapToInt(Integer::intValue).toArray();
        IntStream.Builder seen = IntStream.builder();
        for (int column = 0; column < whole.exogenous().size(); column++) {
            if (!hiddenColumns.contains(column)) {
                exogenous.add(whole.exogenous().get(column));
                seen.add(column);
            }
        }
        for (int which = 0; which < whole.covariates().size(); which++) {
            Covariate covariate = whole.covariates().get(which);
            if (own.contains(covariate.series())) {
                covariates.add(new Covariate(covariate.name(), own.indexOf(covariate.series())));
                seen.add(whole.covariateColumn(which));
            }
        }
        columns = seen.build().toArray();
    }

    /** Returns the whole table's context as this share sees it. A neighbourhood system spans all series, so it has none. */
    public ModelContext of(ModelContext whole) {
        ModelContext own = ModelContext.of(
                        IntStream.of(series).mapToObj(whole.series()::get).toList())
                .withExogenous(exogenous)
                .withCovariates(covariates)
                .withSmallestChanges(
                        IntStream.of(series).mapToDouble(whole::smallestChange).toArray())
                .withStatedSizes(whole.hasStatedSizes())
                .withInForce(whole.inForce())
                .withSample(whole.sample().map(Narrowed::new).orElse(null));
        return whole.rows().isPresent() ? own.withRows(whole.rows().getAsLong()) : own;
    }

    /** Copies a value for each of its series to their places in the whole table. */
    void scatter(double[] own, double[] all) {
        for (int i = 0; i < series.length; i++) {
            all[series[i]] = own[i];
        }
    }

    /** Returns its own number for a column of the whole table, or else −1. */
    int ownColumn(int column) {
        return Ints.indexOf(columns, column);
    }

    private final class Narrowed implements Sample {
        private final Sample all;

        Narrowed(Sample all) {
            this.all = all;
        }

        @Override
        public int rows() {
            return all.rows();
        }

        @Override
        public int series() {
            return series.length;
        }

        @Override
        public RowPosition position(int row) {
            return all.position(row);
        }

        @Override
        public double value(int row, int own) {
            return all.value(row, series[own]);
        }

        @Override
        public double exogenous(int row, int column) {
            return all.exogenous(row, columns[column]);
        }

        @Override
        public boolean isLive() {
            return all.isLive();
        }

        @Override
        public boolean looksAhead() {
            return all.looksAhead();
        }

        @Override
        public Sample overview() {
            return new Narrowed(all.overview());
        }

        @Override
        public int rowsPerValue() {
            return all.rowsPerValue();
        }

        @Override
        public ValueRange range(int own) {
            return all.range(series[own]);
        }
    }
}
