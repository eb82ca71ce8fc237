package io.github.nilometer.testkit;

import io.github.nilometer.api.Spec;
import io.github.nilometer.api.data.RowPosition;
import io.github.nilometer.api.model.Model;
import io.github.nilometer.api.model.ModelContext;
import io.github.nilometer.api.model.ModelProvider;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;

/**
 * What the engine expects of a model, in its simple or its fast form, of densities or of counts.
 *
 * <pre>{@code
 * class PoissonModelTest extends ModelContract {
 *     @Override
 *     protected List<String> specs() {
 *         return List.of("poisson", "poisson:prior-rate=2");
 *     }
 * }
 * }</pre>
 */
public abstract class ModelContract extends ProviderContract<ModelProvider> {
    /** Creates the contract. */
    protected ModelContract() {
        super(ModelProvider.class, Set.of("name", "weight"));
    }

    /** Returns the shape of the data: by default two series, and nothing else. */
    protected ModelContext context() {
        return ModelContext.of(List.of("first", "second"));
    }

    /**
     * Returns rows with a value for each series, none of them missing. By default they are correlated values of about
     * unit size, with a change, and are mapped into each series' {@link Model#domain}.
     */
    protected double[][] rows(Model model, int count, RandomGenerator random) {
        return SyntheticRows.of(model::domain, count, context().series().size(), random);
    }

    /**
     * Returns the value of an exogenous column or a covariate that goes with one of the {@link #rows}. By default it is a
     * wave of unit size, or a whole number from 30 to 39 if the model wants the column raw.
     */
    protected double exogenous(Model model, int row, int column) {
        return model.wantsRaw(column) ? 30 + (7 * row + column) % 10 : Math.sin((1.0 + column) * row + column);
    }

    /** Returns the position of one of the {@link #rows}. By default they are 7 hours apart, from 1 January 2024. */
    protected RowPosition position(int row) {
        return SyntheticRows.position(row);
    }

    @Override
    final List<Spec> expand(ModelProvider provider, Spec spec) {
        return provider.expand(options(provider, spec), context());
    }

    @Override
    final List<Check> checks(ModelProvider provider, Spec spec) {
        ModelContext context = context();
        Function<Spec, Model> models = changed -> provider.create(options(provider, changed), context);
        Model model = models.apply(spec);
        double[][] rows = rows(model, model.lags() + Subject.DISTINCT_ROWS, new SplittableRandom(622));
        Subject subject = new Subject(
                spec,
                models,
                context,
                model,
                new Subject.Data(rows, (row, column) -> exogenous(model, row, column), this::position));
        return Stream.of(
                        new DistributionChecks(subject).all(),
                        new PredictionChecks(subject).all(),
                        new SlotChecks(subject).all(),
                        new AbilityChecks(subject).all(),
                        new HostChecks(subject).all())
                .flatMap(List::stream)
                .toList();
    }
}
