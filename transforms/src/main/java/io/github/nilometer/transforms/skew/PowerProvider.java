package io.github.nilometer.transforms.skew;

import io.github.nilometer.api.Advice;
import io.github.nilometer.api.ConfigurationException;
import io.github.nilometer.api.Option;
import io.github.nilometer.api.Options;
import io.github.nilometer.api.Spec;
import io.github.nilometer.api.data.RowPosition;
import io.github.nilometer.api.model.ModelContext;
import io.github.nilometer.api.transform.Transform;
import io.github.nilometer.api.transform.TransformProvider;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Provides {@code power}: logs or roots, for each series its own, which are undone in the results. */
public final class PowerProvider implements TransformProvider {
    static final String ID = "power";

    private static final Option<List<Double>> EXPONENTS = Option.ofDoubles(
                    "exponents",
                    "The power for all series, or for each: 0 takes logs, 0.5 roots, and 1 changes nothing.")
            .atLeast(0)
            .atMost(1)
            .withDefault(List.of(0.0));
    private static final Option<List<Double>> KNEES = Option.ofDoubles(
                    "knees", "The value, for all series or for each, below which the map is a straight line.")
            .atLeast(1e-100)
            .atMost(1e100)
            .withDefault(List.of(1.0));

    @Override
    public String id() {
        return ID;
    }

    @Override
    public String summary() {
        return "Models skewed series by their logs or roots, and reports them in their own units.";
    }

    @Override
    public List<Option<?>> options() {
        return List.of(EXPONENTS, KNEES);
    }

    @Override
    public int stage() {
        return 300;
    }

    @Override
    public Advice advise(String preset, ModelContext context) {
        List<Power> former = context.inForce().stream()
                .filter(spec -> spec.id().equals(ID))
                .findFirst()
                .map(spec -> powers(Options.of(spec, options()), context))
                .orElse(List.of());
        return SkewSurvey.advise(preset, context, former);
    }

    static Spec spec(List<Power> powers) {
        return Spec.of(ID)
                .with(EXPONENTS.key(), list(powers, Power::exponent))
                .with(KNEES.key(), list(powers, Power::knee));
    }

    private static String list(List<Power> powers, ToDoubleFunction<Power> part) {
        return powers.stream()
                .map(power -> Double.toString(part.applyAsDouble(power)).replaceFirst("\\.0$", ""))
                .collect(Collectors.joining("/"));
    }

    private static List<Power> powers(Options options, ModelContext context) {
        int count = context.series().size();
        return IntStream.range(0, count)
                .mapToObj(series -> new Power(of(EXPONENTS, options, series, count), of(KNEES, options, series, count)))
                .toList();
    }

    private static double of(Option<List<Double>> option, Options options, int series, int count) {
        List<Double> given = options.get(option);
        if (given.size() != 1 && given.size() != count) {
            throw new ConfigurationException("The transform 'power' has %s %s for %s series. Give one, or one for each."
                    .formatted(given.size(), option.key(), count));
        }
        return given.get(given.size() == 1 ? 0 : series);
    }

    @Override
    public Transform create(Options options, ModelContext context) {
        List<Power> powers = powers(options, context);
        return new Transform() {
            @Override
            public double apply(int series, double value, RowPosition position) {
                return powers.get(series).apply(value);
            }

            @Override
            public double undo(int series, double transformed, RowPosition position) {
                return powers.get(series).undo(transformed);
            }

            @Override
            public double logJacobian(int series, double value, RowPosition position) {
                return Math.log(powers.get(series).slope(value));
            }
        };
    }
}
