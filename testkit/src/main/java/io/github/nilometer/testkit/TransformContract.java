package io.github.nilometer.testkit;

import io.github.nilometer.api.Spec;
import io.github.nilometer.api.data.RowPosition;
import io.github.nilometer.api.model.Domain;
import io.github.nilometer.api.model.ModelContext;
import io.github.nilometer.api.transform.TransformProvider;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/**
 * What the engine expects of a transform. Each is checked as made from a sample, and as made from none.
 *
 * <pre>{@code
 * class RootContractTest extends TransformContract {
 *     @Override
 *     protected List<String> specs() {
 *         return List.of("root");
 *     }
 * }
 * }</pre>
 */
public abstract class TransformContract extends ProviderContract<TransformProvider> {
    private static final int ROWS = 240;

    /** Creates the contract. */
    protected TransformContract() {
        super(TransformProvider.class, Set.of());
    }

    /** Returns the shape of the data: by default two series, and nothing else. The contract adds the sample. */
    protected ModelContext context() {
        return ModelContext.of(List.of("first", "second"));
    }

    /** Returns rows that the transform can take, with no value missing. By default they are positive, with a change. */
    protected double[][] rows(int count, RandomGenerator random) {
        return SyntheticRows.of(
                series -> Domain.POSITIVE, count, context().series().size(), random);
    }

    /** Returns a row's position. By default rows are 7 hours apart, from 1 January 2024. */
    protected RowPosition position(int row) {
        return SyntheticRows.position(row);
    }

    /** Returns the presets for which its advice is checked: by default the built-in ones. */
    protected List<String> presets() {
        return List.of("segments", "forecast");
    }

    @Override
    final List<Check> checks(TransformProvider provider, Spec spec) {
        double[][] rows = rows(ROWS, new SplittableRandom(622));
        List<RowPosition> positions =
                IntStream.range(0, rows.length).mapToObj(this::position).toList();
        return new TransformChecks(provider, changed -> options(provider, changed), context(), rows, positions)
                .all(spec, presets());
    }
}
