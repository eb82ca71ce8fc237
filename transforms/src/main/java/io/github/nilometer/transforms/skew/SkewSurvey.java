package io.github.nilometer.transforms.skew;

import io.github.nilometer.api.Advice;
import io.github.nilometer.api.data.Sample;
import io.github.nilometer.api.data.ValueRange;
import io.github.nilometer.api.model.ModelContext;
import io.github.nilometer.numerics.NoiseShape;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** Chooses for each series the scale on which its noise is likeliest to be normal, by {@link NoiseShape}. */
final class SkewSurvey {
    private static final Set<String> PRESETS = Set.of("segments", "forecast");
    private static final double[] EXPONENTS = {0, 0.25, 0.5};

    /** The log likelihood by which a scale must beat the plain one, and by which a live stream's choice must lose. */
    private static final double EVIDENCE = 5;

    /** No scale makes a series with so many zeros normal. */
    private static final double SPARSE = 0.25;

    private SkewSurvey() {}

    /** Takes the powers that a live stream has used so far, or none. */
    static Advice advise(String preset, ModelContext context, List<Power> former) {
        // A series that follows an exogenous column in a straight line would cease to.
        if (!PRESETS.contains(preset)
                || context.sample().isEmpty()
                || !context.exogenous().isEmpty()) {
            return Advice.none();
        }
        Sample sample = context.sample().get();
        List<Power> powers = alike(
                sample,
                IntStream.range(0, sample.series())
                        .mapToObj(series -> choose(sample, series, former.isEmpty() ? Power.NONE : former.get(series)))
                        .toList(),
                former);
        if (powers.stream().allMatch(Power::isNone)) {
            return Advice.none();
        }
        Advice advice = Advice.none().suggest(PowerProvider.spec(powers));
        for (double exponent : EXPONENTS) {
            List<String> names = IntStream.range(0, powers.size())
                    .filter(series -> powers.get(series).exponent() == exponent)
                    .mapToObj(context.series()::get)
                    .toList();
            advice = names.isEmpty() ? advice : advice.assume(sentence(names, exponent));
        }
        return advice;
    }

    /** Series that move together do so best on one scale. So the exponent that most take holds for each that does not mind. */
    private static List<Power> alike(Sample sample, List<Power> own, List<Power> former) {
        for (double exponent : EXPONENTS) {
            if (own.size() > 2
                    && 2
                                    * own.stream()
                                            .filter(power -> power.exponent() == exponent)
                                            .count()
                            > own.size()) {
                return IntStream.range(0, own.size())
                        .mapToObj(series -> {
                            Power power = own.get(series);
                            boolean isSettled = power.exponent() == exponent
                                    || (!power.isNone() && !former.isEmpty() && power.equals(former.get(series)));
                            double[] values = sample.values(series);
                            return isSettled || !NoiseShape.isRough(values)
                                    ? power
                                    : choose(sample, series, new Power(exponent, knee(values, sample.range(series))));
                        })
                        .toList();
            }
        }
        return own;
    }

    private static Power choose(Sample sample, int series, Power former) {
        double[] values = sample.values(series);
        if (!NoiseShape.isRough(values)) {
            return Power.NONE;
        }
        NoiseShape noise = new NoiseShape(values);
        if (noise.shareOfZeros() >= SPARSE) {
            return Power.NONE;
        }
        ValueRange range = sample.range(series);
        double knee = knee(values, range);
        Power best = Power.NONE;
        double most = noise.normal() + (former.isNone() ? EVIDENCE : 0);
        for (double exponent : EXPONENTS) {
            Power power = new Power(exponent, knee);
            double likelihood = noise.normal(power::apply, power::slope);
            if (likelihood > most) {
                best = power;
                most = likelihood;
            }
        }
        if (!former.isNone() && noise.normal(former::apply, former::slope) + EVIDENCE > most) {
            best = former;
        }
        // Independent counts have models of their own, which a transform would shut out.
        boolean isCounts = !best.isNone()
                && range.isWhole()
                && !noise.hasMemory()
                && noise.counts().logLikelihood() + (former.isNone() ? EVIDENCE : -EVIDENCE) > most;
        return isCounts ? Power.NONE : best;
    }

    /** Returns a power of 2 below all the values, or near the lowest few where there are zeros. */
    private static double knee(double[] values, ValueRange range) {
        double low = range.least() / 2;
        if (!(low > 0)) {
            double[] positive =
                    Arrays.stream(values).filter(value -> value > 0).sorted().toArray();
            low = positive[positive.length / 50];
        }
        return Math.scalb(1.0, Math.max(-300, Math.min(300, Math.getExponent(low))));
    }

    private static String sentence(List<String> names, double exponent) {
        String subject = String.join(", ", names.subList(0, Math.min(3, names.size())))
                + (names.size() > 3 ? " and " + (names.size() - 3) + " more" : "");
        String scale = exponent == 0 ? "logarithm" : exponent == 0.5 ? "square root" : "fourth root";
        return names.size() == 1
                ? subject + " is skewed, so its " + scale + " is modelled, and its level is a median."
                : subject + " are skewed, so their " + scale + "s are modelled, and their levels are medians.";
    }
}
