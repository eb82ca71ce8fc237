package io.github.nilometer.testkit;

import io.github.nilometer.api.Spec;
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
     * Returns rows with a value for each series, none of them missing. Override it if the model takes only some values,
     * such as positive ones. By default they are small counts, or correlated values of about unit size, with a change.
     */
    protected double[][] rows(Model model, int count, RandomGenerator random) {
        return SyntheticRows.of(
                model.describesCounts(), count, context().series().size(), random);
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
        Subject subject = new Subject(spec, models, context, model, rows);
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
