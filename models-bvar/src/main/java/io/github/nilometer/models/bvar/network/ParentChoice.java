package io.github.nilometer.models.bvar.network;

import io.github.nilometer.api.ConfigurationException;
import io.github.nilometer.api.Option;
import io.github.nilometer.api.Options;
import io.github.nilometer.api.Spec;
import io.github.nilometer.api.model.ModelContext;
import io.github.nilometer.api.neighbourhood.Neighbourhood;
import io.github.nilometer.regression.ConditionalNoise;
import io.github.nilometer.regression.Parents;
import java.util.Map;
import java.util.Optional;

/** Where a model's parents come from: its option {@code graph}, a neighbourhood system, or the sample's correlations. */
public final class ParentChoice {
    /** The system whose nearest sites are the parents. */
    public static final Option<String> NEIGHBOURS = Option.ofText(
                    "neighbours", "Name of the neighbourhood system from which the parents come.")
            .optional("the first system, if there is one");

    private ParentChoice() {}

    /** Returns the spec with the parents that the sample shows, unless it has another source for them. */
    public static Spec withGraph(Options options, ModelContext context) {
        if (options.isSet(ConditionalNoise.GRAPH)
                || system(options, context).isPresent()
                || context.sample().isEmpty()) {
            return options.spec();
        }
        Parents parents = SharedMovement.of(context.sample().get())
                .parents(context.series(), options.get(ConditionalNoise.PARENTS));
        return options.spec().with(ConditionalNoise.GRAPH.key(), parents.format(context.series()));
    }

    /** Returns the parents. With nothing to go by, all series are equally near, and the first by name are the parents. */
    public static Parents parents(Options options, ModelContext context) {
        Neighbourhood system = system(options, context).orElse(null);
        return ConditionalNoise.parents(
                options, context.series(), system == null ? (series, other) -> 1 : system::distance);
    }

    private static Optional<Neighbourhood> system(Options options, ModelContext context) {
        Map<String, Neighbourhood> systems = context.neighbourhoods();
        String name = options.find(NEIGHBOURS).orElse(null);
        if (name != null && !systems.containsKey(name)) {
            throw new ConfigurationException("Option 'neighbours' of '%s' cannot be '%s'. %s"
                    .formatted(
                            options.spec().id(),
                            name,
                            systems.isEmpty()
                                    ? "There is no neighbourhood system. Add one with --sites, or remove the option."
                                    : "The systems are: " + String.join(", ", systems.keySet()) + "."));
        }
        return name == null ? systems.values().stream().findFirst() : Optional.ofNullable(systems.get(name));
    }
}
