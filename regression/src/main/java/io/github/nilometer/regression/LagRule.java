package io.github.nilometer.regression;

import io.github.nilometer.api.ConfigurationException;
import io.github.nilometer.api.Option;
import io.github.nilometer.api.Options;
import io.github.nilometer.api.Spec;
import io.github.nilometer.api.model.ModelContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * The option {@code lags}, and the rule behind {@code lags=auto}: for segments of T1 to T2 rows, every lag from L(T1)
 * to L(T2), where L(T) = C (T / ln T)^e and L(1) = 1. If no whole number lies between them, it is the one below,
 * and at least 1. Immutable.
 */
public final class LagRule {
    private static final int MOST_LAGS = 1000;

    /** The number of lags. Once {@link #expand} has run, it has a value. */
    public static final Option<Integer> LAGS = Option.ofInt(
                    "lags", "Number of earlier rows used as regressors; auto gives one model per plausible number.")
            .atLeast(0)
            .atMost(MOST_LAGS)
            .orKeyword("auto")
            .withDefault(1);

    private static final Option<Double> CONSTANT = Option.ofDouble(
                    "lag-constant", "For lags=auto: the factor C in the rule for the number of lags.")
            .above(0)
            .withDefault(1.0);
    private static final Option<Integer> SHORTEST = Option.ofInt(
                    "shortest-segment", "For lags=auto: rows in the shortest segment expected.")
            .atLeast(1)
            .withDefault(1);
    private static final Option<Integer> LONGEST = Option.ofInt(
                    "longest-segment", "For lags=auto: rows in the longest segment expected.")
            .atLeast(1)
            .optional("the number of rows");
    private static final List<Option<?>> SETTINGS = List.of(CONSTANT, SHORTEST, LONGEST);

    private final double exponent;

    private LagRule(double exponent) {
        this.exponent = exponent;
    }

    /** Returns the rule for series that depend on their own past alone: e = 1/4. */
    public static LagRule forSingleSeries() {
        return new LagRule(1.0 / 4);
    }

    /** Returns the rule for series that depend on each other: e = 1/6. */
    public static LagRule forVectors() {
        return new LagRule(1.0 / 6);
    }

    /** Returns {@link #LAGS} and the rule's options, followed by a provider's own. */
    public static List<Option<?>> optionsAnd(Option<?>... own) {
        return Stream.of(List.<Option<?>>of(LAGS), SETTINGS, Arrays.asList(own))
                .flatMap(List::stream)
                .toList();
    }

    /**
     * Returns one spec per number of lags for {@code lags=auto}, and otherwise the spec itself.
     *
     * @throws ConfigurationException if the longest segment is unknown, or the rule's options do not fit
     */
    public List<Spec> expand(Options options, ModelContext context) {
        Spec spec = options.spec();
        boolean automatic = options.keyword(LAGS).isPresent();
        for (Option<?> setting : SETTINGS) {
            if (!automatic && options.isSet(setting)) {
                throw new ConfigurationException(
                        "Option '%s' of '%s' applies to lags=auto only. Set that, or remove it."
                                .formatted(setting.key(), spec.id()));
            }
            spec = spec.without(setting.key());
        }
        if (!automatic) {
            return List.of(spec);
        }
        long shortest = options.get(SHORTEST);
        long longest = longest(options, context);
        if (shortest > Math.max(longest, 1)) {
            throw new ConfigurationException(
                    "Option 'shortest-segment' of '%s' is %s, but the longest segment has %s rows. Lower it, or raise 'longest-segment'."
                            .formatted(spec.id(), shortest, longest));
        }
        int most = Math.max(1, (int) lags(longest, options.get(CONSTANT)));
        int fewest = Math.min(most, (int) Math.ceil(lags(shortest, options.get(CONSTANT))));
        if (most > MOST_LAGS) {
            throw new ConfigurationException(
                    "lags=auto of '%s' gives more than %s lags. Lower 'lag-constant'.".formatted(spec.id(), MOST_LAGS));
        }
        List<Spec> specs = new ArrayList<>();
        for (int lags = fewest; lags <= most; lags++) {
            specs.add(spec.with(LAGS.key(), lags));
        }
        return List.copyOf(specs);
    }

    private static long longest(Options options, ModelContext context) {
        if (options.isSet(LONGEST)) {
            return options.get(LONGEST);
        }
        return context.rows()
                .orElseThrow(() -> new ConfigurationException(
                        "lags=auto of '%s' needs the length of the data, which a stream does not have. Set 'longest-segment' to the most rows that you expect in a segment, or give the lags, as in lags=1..3."
                                .formatted(options.spec().id())));
    }

    private double lags(long rows, double constant) {
        return rows <= 1 ? 1 : constant * Math.pow(rows / Math.log((double) rows), exponent);
    }
}
