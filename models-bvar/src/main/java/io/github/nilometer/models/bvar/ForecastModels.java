package io.github.nilometer.models.bvar;

import io.github.nilometer.api.Spec;
import io.github.nilometer.api.data.Sample;
import io.github.nilometer.api.model.ModelContext;
import io.github.nilometer.models.bvar.network.SharedMovement;
import io.github.nilometer.regression.ConditionalNoise;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * The models of the {@code forecast} preset, chosen by the numbers of series, exogenous columns and rows alone. Some
 * return to a level, and state their priors in the series' spread. Others walk on from the last value, and state them
 * in the size of the latest steps. Coefficients are shrunk hard, since a young segment has few rows to learn from.
 */
final class ForecastModels {
    /** Enough for a cycle of up to 12 rows, such as months or weekdays, on top of a trend. */
    private static final int SEASONAL_LAGS = 13;

    private static final int ANCHOR_ROWS = 12;
    private static final String CORRELATED = "correlated-ar-";
    private static final int SETTLED_ROWS = 500;
    /** Up to this many series, a segment can learn how each depends on every other. */
    private static final int FEW = 10;
    /** Up to this many, a covariance matrix for each run length is affordable. */
    private static final int MANY = 128;
    /** With several series one erratic series can be outvoted, so a walk must earn its place over more rows. */
    private static final double RARE = 0.001;
    /** With many, one row of a shock common to all is strong evidence for whichever model is widest. */
    private static final double VERY_RARE = 1e-8;

    private final List<Spec> specs = new ArrayList<>();
    /** The most rows that may be spent on history: a quarter of a short file. */
    private final int history;

    private ForecastModels(ModelContext context) {
        history = (int) Math.max(2, Math.min(SEASONAL_LAGS, context.rows().orElse(Long.MAX_VALUE) / 4));
        int series = context.series().size();
        if (series == 1) {
            forOne();
        } else if (series <= FEW) {
            forFew();
        } else {
            forMany(series <= MANY);
        }
        if (!context.exogenous().isEmpty()) {
            // The columns' coefficients have the lags' prior variance, which is elsewhere too small for a strong
            // effect.
            add("regression", 1, priors("bar", 0, 0, 10, 10, 0.5, 0.02));
            add("regression-ar", 1, priors("bar", 2, 0, 10, 10, 0.5, 0.02));
        }
    }

    /** Returns the forms of one model that join a preset: none, unless it is {@code forecast}. */
    static List<Spec> suggest(String preset, String model, ModelContext context) {
        return preset.equals(ForecastPreset.ID)
                ? new ForecastModels(context)
                        .specs.stream().filter(spec -> spec.id().equals(model)).toList()
                : List.of();
    }

    /**
     * Returns the forms of {@code bar} with conditional noise, where the sample's series move together. They have far fewer
     * coefficients to learn than a full covariance, and stay affordable for any number of series.
     */
    static List<Spec> conditional(String preset, ModelContext context) {
        Sample sample = context.sample().orElse(null);
        if (!preset.equals(ForecastPreset.ID) || sample == null || sample.series() < 3) {
            return List.of();
        }
        // New parents would start the stream afresh, which costs more than they gain once the sample is long.
        List<Spec> settled = context.inForce().stream()
                .filter(spec -> spec.value("name").orElse("").startsWith(CORRELATED))
                .toList();
        if (!settled.isEmpty() && sample.rows() >= SETTLED_ROWS) {
            return settled;
        }
        SharedMovement movement = SharedMovement.of(sample);
        if (!movement.isWidespread()) {
            return List.of();
        }
        String graph = movement.parents(context.series(), ConditionalNoise.forecastParents(sample.series()))
                .format(context.series());
        return Stream.of(1, 2)
                .map(lags -> priors("bar", lags, 0, 1, 1, 1, 0.05)
                        .with("noise", "conditional")
                        .with("graph", graph)
                        .with("name", CORRELATED + lags))
                .toList();
    }

    private void forOne() {
        add("steady", 0.3, returning(priors("bar", 0, 0, 0.1, 3, 0.5, 0.1)));
        add("still", 0.3, returning(priors("bar", 0, 0, 0.1, 1, 0.5, 0.001)));
        // Wide noise about an unmoved level, so that a lone spike is not taken for a new one.
        add("burst", 1.5, returning(priors("bar", 0, 0, 0.1, 0.01, 1, 5)));
        add("ar-1", 1, returning(priors("bar", 1, 0.25, 0.01, 1, 0.5, 2)));
        add("ar-2", 1, returning(priors("bar", 2, 0, 0.01, 1, 0.5, 0.1)));
        add("ar-3", 0.1, returning(priors("bar", 3, 0, 0.3, 1, 0.5, 0.05)));
        add("ar-6", 1, returning(priors("bar", 6, 0.25, 0.01, 1, 0.5, 1)));
        add("ar-13", 3, returning(priors("bar", SEASONAL_LAGS, 0.5, 0.01, 0.3, 1, 0.5)));
        add("walk-1", 1, walking(priors("bar", 1, 1, 0.1, 0.3, 0.5, 0.05)));
        add("wild-walk", 1, walking(priors("bar", 1, 1, 0.001, 0.03, 1, 10)));
        addLongWalks(0.3, 0.1);
    }

    private void forFew() {
        add("steady", 1, returning(priors("bar", 0, 0, 0.1, 3, 1, 0.3)));
        for (int lags : List.of(1, 3)) {
            add("ar-" + lags, 1, returning(priors("bar", lags, 0, 0.3, 1, 1, 1)));
            add("quiet-ar-" + lags, 1, returning(priors("bar", lags, 0, 0.3, 1, 1, 0.02)));
        }
        addLongWalks(RARE, RARE);
        add("var-1", 1, returning(priors("bvar", 1, 0, 0.1, 1, 1, 0.5)));
        add("var-2", 1, returning(priors("bvar", 2, 0, 0.3, 1, 1, 0.02)));
        add("joint-var-1", 1, joint(returning(priors("bvar", 1, 0, 0.1, 1, 5, 2))));
        add("joint-walk-2", RARE, joint(walking(priors("bvar", 2, 1, 0.1, 1, 1, 1))));
    }

    private void forMany(boolean covariances) {
        add("ar-1", 1, priors("bar", 1, 0, 0.01, 0.01, 1, 1));
        add("ar-2", VERY_RARE, returning(priors("bar", 2, 0, 0.3, 1, 1, 0.1)));
        addLongWalks(VERY_RARE, VERY_RARE);
        if (covariances) {
            add("joint-steady", 1, joint(priors("bar", 0, 0, 0.1, 0.1, 5, 2)));
            add("joint-var-1", 1, joint(priors("bvar", 1, 0, 0.001, 0.01, 5, 2)));
            add("joint-walk-1", VERY_RARE, joint(walking(priors("bvar", 1, 1, 0.0001, 0.1, 5, 2))));
        }
    }

    private void addLongWalks(double weight, double seasonalWeight) {
        add("walk-3", weight, walking(priors("bar", 3, 1, 0.3, 1, 1, 1)));
        add("walk-13", seasonalWeight, walking(priors("bar", SEASONAL_LAGS, 1, 0.3, 3, 0.5, 0.25)));
    }

    private void add(String name, double weight, Spec spec) {
        if (Integer.parseInt(spec.value("lags").orElseThrow()) <= history) {
            specs.add(spec.with("name", name).with("weight", weight));
        }
    }

    private static Spec priors(
            String id,
            int lags,
            double persistence,
            double variance,
            double interceptVariance,
            double shape,
            double scale) {
        return Spec.of(id)
                .with("lags", Integer.toString(lags))
                .with("persistence", persistence)
                .with("prior-variance", variance)
                .with("intercept-variance", interceptVariance)
                .with("prior-shape", shape)
                .with("prior-scale", scale);
    }

    private Spec walking(Spec spec) {
        return spec.with(Anchored.ANCHOR.key(), Integer.toString(Math.min(ANCHOR_ROWS, history)));
    }

    private Spec returning(Spec spec) {
        return walking(spec).with(Anchored.SPREAD.key(), "series");
    }

    private static Spec joint(Spec spec) {
        return spec.with("noise", "full");
    }
}
