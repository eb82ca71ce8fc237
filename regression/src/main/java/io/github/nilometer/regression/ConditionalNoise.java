package io.github.nilometer.regression;

import io.github.nilometer.api.ConfigurationException;
import io.github.nilometer.api.Option;
import io.github.nilometer.api.Options;
import java.util.ArrayList;
import java.util.List;

/**
 * The options of a linear model that offers {@code noise=conditional}. A provider declares {@link #appendedTo} in place
 * of {@link LinearOptions#appendedTo}, and gives the parents to {@link LinearModelBuilder#parents}.
 */
public final class ConditionalNoise {
    /** The most parents that a series has. */
    public static final Option<Integer> PARENTS = Option.ofInt(
                    "parents", "The most series on whose values in the same row a series is conditioned.")
            .atLeast(0)
            .atMost(100)
            .withDefault(6);

    /** The parents themselves, in the form of {@link Parents#format}. */
    public static final Option<String> GRAPH = Option.ofText(
                    "graph",
                    "Each series' parents, as in 0/1/1+2. Series count from 1 in the order of their names, and 0 is none.")
            .optional("the nearest neighbours, or else the most correlated series");

    static final Option<Double> PARENT_VARIANCE = Option.ofDouble(
                    "parent-variance",
                    "Prior variance of a parent's coefficients, as a multiple of the noise variance.")
            .above(0)
            .optional("as prior-variance");

    private static final Option<String> NOISE = Option.ofChoice(
                    LinearOptions.NOISE.key(),
                    "One noise variance for all series, one for each, a full covariance matrix, or one for each given its parents.",
                    "shared",
                    "separate",
                    "full",
                    "conditional")
            .optional(LinearOptions.NOISE.whenAbsent().orElseThrow());

    private ConditionalNoise() {}

    /** Returns a provider's own options, followed by those of every linear model and those of conditional noise. */
    public static List<Option<?>> appendedTo(List<Option<?>> own) {
        List<Option<?>> all = new ArrayList<>(LinearOptions.appendedTo(own));
        all.set(all.indexOf(LinearOptions.NOISE), NOISE);
        all.addAll(List.of(PARENTS, GRAPH, PARENT_VARIANCE));
        return List.copyOf(all);
    }

    /**
     * Returns whether the options ask for conditional noise.
     *
     * @throws ConfigurationException if they do not, but set one of its options
     */
    public static boolean isChosen(Options options) {
        boolean chosen = options.find(NOISE).filter("conditional"::equals).isPresent();
        for (Option<?> option : List.of(PARENTS, GRAPH, PARENT_VARIANCE)) {
            if (!chosen && options.isSet(option)) {
                throw new ConfigurationException(
                        "Option '%s' of '%s' does nothing without noise=conditional. Add that, or remove the option."
                                .formatted(option.key(), options.spec().id()));
            }
        }
        return chosen;
    }

    /** Returns how many parents suit a forecast of this many series. Ten predict better than six, at twice the cost. */
    public static int forecastParents(int series) {
        return series <= 200 ? 10 : 6;
    }

    /** Returns the parents that the option {@code graph} gives, or else the nearest by a distance. */
    public static Parents parents(Options options, List<String> series, Parents.Distance distance) {
        return options.isSet(GRAPH)
                ? Parents.parse(options.get(GRAPH), series)
                : Parents.nearest(series, distance, options.get(PARENTS));
    }
}
