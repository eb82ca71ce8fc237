package io.github.nilometer.engine;

import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import io.github.nilometer.api.model.ModelContext;
import io.github.nilometer.engine.plugins.Plugins;
import io.github.nilometer.engine.settings.Settings;
import io.github.nilometer.engine.universe.Universe;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * What the providers made of the plans that one builder has restored. A keyed stream restores the same few plans at
 * every row, and models and hazards are immutable, so its detectors share them.
 */
final class ResolvedPlans {
    private static final int MOST_PLANS = 256;

    /** The providers' answers, which depend on nothing but a {@link Question}. */
    record Resolved(Universe universe, Settings inWords, List<String> suggestedIds) {}

    private record Question(
            Plugins plugins,
            Columns columns,
            Settings requested,
            Settings chosen,
            Settings composed,
            String preset,
            OptionalLong rows,
            List<Double> smallestChanges) {}

    private final Cache<Question, Resolved> answers =
            CacheBuilder.newBuilder().maximumSize(MOST_PLANS).softValues().build();

    Resolved get(Setup setup, Settings composed, Supplier<Resolved> providers) {
        ModelContext context = setup.context();
        Question question = new Question(
                setup.request.plugins(),
                setup.request.columns(),
                setup.request.settings(),
                setup.choices.settings(),
                composed,
                setup.preset,
                context.rows(),
                IntStream.range(0, context.series().size())
                        .mapToObj(context::smallestChange)
                        .toList());
        Resolved resolved = answers.getIfPresent(question);
        if (resolved == null) {
            resolved = providers.get();
            // A table may change between two restores, and must then be refused.
            if (setup.composer.tableChecksums().isEmpty()) {
                answers.put(question, resolved);
            }
        }
        return resolved;
    }
}
