package io.github.nilometer.models.bvar;

import io.github.nilometer.api.Advice;
import io.github.nilometer.api.Spec;
import io.github.nilometer.api.data.Sample;
import io.github.nilometer.api.model.ModelContext;
import io.github.nilometer.api.preset.Preset;
import io.github.nilometer.api.preset.PresetProvider;
import java.util.ArrayList;
import java.util.List;

/**
 * Provides {@code segments}, the default preset, which looks for the changes that one would mark on a plot. The reasons
 * for its settings are in docs/segments.md.
 */
public final class SegmentsPreset implements PresetProvider {
    private static final String ID = "segments";
    static final double USUAL_SIZE = 0.2;
    static final double FLOOR = 0.7;
    static final double OUTLIER_RATE = 0.01;

    private static final long LONG_FILE = 100_000;

    /** The correlations between neighbouring errors from which its series choose. */
    public static final List<Double> AUTOCORRELATIONS = List.of(0.0, 0.4, 0.7);

    @Override
    public String id() {
        return ID;
    }

    @Override
    public String summary() {
        return "Finds changes in level, slope and noise, and sets outliers aside.";
    }

    @Override
    public boolean isDefault() {
        return true;
    }

    @Override
    public Preset create(ModelContext context) {
        Preset.Builder preset = Preset.builder()
                .hazard("constant:mean=250")
                .pruner("top:keep=" + (isLongFile(context) ? 15 : isLiveCycle(context) ? 20 : 30))
                .outlierRate(OUTLIER_RATE)
                .learnOutlierRate(context.sample().isPresent())
                .smallestChange(USUAL_SIZE);
        if (context.sample().isPresent()) {
            SegmentsAdvice advice = new SegmentsAdvice(context, context.sample().get());
            for (int series = 0; series < context.series().size(); series++) {
                double size = advice.smallestChange(series);
                if (context.series().size() == 1) {
                    preset.smallestChange(size);
                } else if (size != USUAL_SIZE) {
                    preset.smallestChange(series, size);
                }
            }
        }
        return preset.build();
    }

    /** Returns whether the run is long enough for its speed to matter more than the last nicety of its results. */
    static boolean isLongFile(ModelContext context) {
        return context.sample().filter(sample -> !sample.isLive()).isPresent()
                && context.rows().orElse(0) >= LONG_FILE;
    }

    /** A cycle brings a third model, and a stream's saved state has room for the hypotheses of two. */
    private static boolean isLiveCycle(ModelContext context) {
        return context.sample().filter(Sample::isLive).isPresent()
                && !context.covariates().isEmpty();
    }

    /** Returns the prior weight of errors with this autocorrelation, beside 1 for independent ones. */
    public static double weightOf(double autocorrelation) {
        double square = autocorrelation * autocorrelation;
        return Math.exp(-Math.min(60, 10 * square / (1 - square)));
    }

    /** Returns what {@code line}, {@code level} or {@code trend} adds to a preset: nothing, unless it is this one. */
    public static List<Spec> suggest(String preset, String model, ModelContext context) {
        // Only the regressions can use exogenous columns, and without those, line does their job better.
        if (!preset.equals(ID) || model.equals("line") != context.exogenous().isEmpty()) {
            return List.of();
        }
        if (!model.equals("line")) {
            return regressions(model, context, 0);
        }
        Spec line = usualLine(context);
        return context.series().size() > 1 ? List.of(levelOrTrend(line)) : List.of(level(line), trend(line));
    }

    /** Returns what {@code line} adds to a preset once it has seen the sample. */
    public static Advice adviseLine(String preset, ModelContext context) {
        if (!preset.equals(ID) || !context.exogenous().isEmpty()) {
            return Advice.none();
        }
        return new SegmentsAdvice(context, context.sample().orElseThrow()).line(usualLine(context));
    }

    private static Spec usualLine(ModelContext context) {
        // A size that the user states is a promise, so line's own low floor holds. The usual size is a rough guide to
        // what a plot would show, and a higher floor keeps gentle curves from breaking into many lines.
        return context.hasStatedSizes()
                ? Spec.of("line")
                : Spec.of("line").with("floor", FLOOR).with("prior-noise", "1");
    }

    static Spec levelOrTrend(Spec line) {
        return line.with("name", "level-or-trend").with("weight", "2");
    }

    static Spec level(Spec line) {
        return line.with("name", "level").with("sloping", "0");
    }

    static Spec trend(Spec line) {
        return line.with("name", "trend").with("sloping", "1");
    }

    /** Returns what {@code level} or {@code trend} adds to a preset once it has seen the sample. */
    static Advice adviseRegression(String preset, String model, ModelContext context) {
        if (!preset.equals(ID) || context.exogenous().isEmpty()) {
            return Advice.none();
        }
        return Advice.of(regressions(model, context, SegmentsAdvice.autocorrelationBesideExogenous(context)));
    }

    /** An autocorrelation above 0 that the sample shows joins the usual ones, and need not earn its place. */
    private static List<Spec> regressions(String model, ModelContext context, double shown) {
        double size = 1;
        for (int series = 0; series < context.series().size(); series++) {
            size = Math.min(size, Math.max(1e-4, context.smallestChange(series)));
        }
        // The noise is guessed to be the smallest change, and coefficients then to be about one spread.
        Spec plain = Spec.of(model)
                .with("prior-shape", Math.min(1, 2 / Math.log1p(1 / size)))
                .with("prior-scale", size * size)
                .with("prior-variance", 1 / (size * size));
        List<Spec> specs = new ArrayList<>();
        for (double autocorrelation : AUTOCORRELATIONS) {
            if (shown == 0 || autocorrelation != shown) {
                specs.add(plain.with("autocorrelation", autocorrelation).with("weight", weightOf(autocorrelation)));
            }
        }
        if (shown > 0) {
            specs.add(plain.with("autocorrelation", shown));
        }
        return specs;
    }
}
