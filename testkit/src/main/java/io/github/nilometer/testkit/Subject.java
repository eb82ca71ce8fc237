package io.github.nilometer.testkit;

import io.github.nilometer.api.Spec;
import io.github.nilometer.api.data.RowPosition;
import io.github.nilometer.api.model.Model;
import io.github.nilometer.api.model.ModelContext;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;

/** The model under test, with its data. Rows count from the first that has enough history, and then repeat. */
final class Subject {
    static final int DISTINCT_ROWS = 200;

    private final Spec spec;
    private final Function<Spec, Model> models;
    private final ModelContext context;
    private final Model model;
    private final Data data;

    /** The contract's data, in which rows count from the very first. */
    @SuppressWarnings("ArrayRecordComponent") // It is never compared.
    record Data(double[][] rows, ToDoubleBiFunction<Integer, Integer> exogenous, IntFunction<RowPosition> positions) {}

    Subject(Spec spec, Function<Spec, Model> models, ModelContext context, Model model, Data data) {
        this.spec = spec;
        this.models = models;
        this.context = context;
        this.model = model;
        this.data = data;
    }

    /** Returns a newly created model, on the same data. */
    Subject with(Spec changed) {
        return new Subject(changed, models, context, models.apply(changed), data);
    }

    Spec spec() {
        return spec;
    }

    Model model() {
        return model;
    }

    ModelContext context() {
        return context;
    }

    int series() {
        return context.series().size();
    }

    double[] row(int row) {
        return data.rows()[place(row)].clone();
    }

    private int place(int row) {
        return (model.lags() + row) % data.rows().length;
    }

    double exogenous(int row, int column) {
        Objects.checkIndex(
                column, context.exogenous().size() + context.covariates().size());
        return data.exogenous().applyAsDouble(place(row), column);
    }

    /** Returns whether a cell is missing in a run with gaps. A covariate never is. */
    boolean lacksExogenous(int row, int column) {
        return column < context.exogenous().size() && (row + 5 * column) % 17 == 9;
    }

    /** Returns whether a series counts as missing in a run with gaps, for want of an exogenous cell. */
    boolean lacksWhatItNeeds(int row, int series) {
        return IntStream.range(0, context.exogenous().size())
                .anyMatch(column -> lacksExogenous(row, column) && model.needsExogenous(series, column));
    }

    RowPosition position(int row) {
        return data.positions().apply(model.lags() + row);
    }

    double[] missingRow() {
        double[] row = new double[series()];
        Arrays.fill(row, Double.NaN);
        return row;
    }

    /** Returns a row in which only these series are present. */
    static double[] only(double[] row, IntPredicate present) {
        return IntStream.range(0, row.length)
                .mapToDouble(series -> present.test(series) ? row[series] : Double.NaN)
                .toArray();
    }
}
