package io.github.nilometer.models.bvar;

import io.github.nilometer.api.Advice;
import io.github.nilometer.api.Spec;
import io.github.nilometer.api.data.Sample;
import io.github.nilometer.api.data.ValueRange;
import io.github.nilometer.api.model.ModelContext;
import io.github.nilometer.models.bvar.survey.CycleColumns;
import io.github.nilometer.models.bvar.survey.ExogenousResiduals;
import io.github.nilometer.models.bvar.survey.SeriesSurvey;
import io.github.nilometer.models.bvar.survey.Surveys;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.stat.StatUtils;

/** What the preset {@code segments} makes of a sample. The reasons for each rule are in docs/segments.md. */
final class SegmentsAdvice {
    /** In fewer rows, the turns of a wandering line are its changes. */
    private static final int LONG_SERIES = 500;

    /** A short series' memory must fade this many times within it, to be told from such turns. */
    private static final int FADES = 20;

    /** Fewer values cannot show that noise is white. */
    private static final int FEWEST_VALUES = 50;

    /** The length of a segment for which the floor and the slope's prior were chosen. */
    private static final double USUAL_ROWS = 250;

    private final ModelContext context;
    private final Sample sample;
    private final List<SeriesSurvey> surveys;

    SegmentsAdvice(ModelContext context, Sample sample) {
        this.context = context;
        this.sample = sample;
        surveys = Surveys.of(sample, context);
    }

    /** Returns a series' smallest change in spreads: the usual one, halved until it is near the size of the noise.
     * Where a cycle was taken out, the usual one is that of the series with its cycle, up to the size of the noise. */
    double smallestChange(int series) {
        SeriesSurvey survey = surveys.get(series);
        if (survey.spread() == 0) {
            return SegmentsPreset.USUAL_SIZE;
        }
        // What a curve leaves around one line holds its bends, so the floor must lie well below that.
        double wanted = (survey.curves() ? 0.75 : 1.5) * survey.noise() * survey.spread() / wholeSpread(series);
        double halvings = Math.rint(Math.log(SegmentsPreset.USUAL_SIZE / wanted) / Math.log(2));
        double doublings = Math.min(
                Math.floor(log2(withCycle(series))), Math.rint(log2(wanted / 1.5 / SegmentsPreset.USUAL_SIZE)));
        return Math.scalb(SegmentsPreset.USUAL_SIZE, (int)
                (halvings > 0 ? -Math.min(16, halvings) : Math.max(0, Math.min(2, doublings))));
    }

    private static double log2(double value) {
        return Math.log(value) / Math.log(2);
    }

    /** Returns by what factor its cycle would widen a series' spread. */
    private double withCycle(int series) {
        double cycle = CycleColumns.of(context, series)
                .map(columns -> columns.size(sample))
                .orElse(0.0);
        return cycle == 0 ? 1 : Math.hypot(1, cycle / wholeSpread(series));
    }

    /** A file may move far beyond the rows that were surveyed. */
    private double wholeSpread(int series) {
        double spread = surveys.get(series).spread();
        if (sample.isLive() || context.rows().orElse(0) <= 2L * LONG_SERIES) {
            return spread;
        }
        double[] values = sample.values(series);
        ValueRange all = sample.range(series);
        // Only a series that no transform has changed has a range beyond its sample, and is as the overview shows it.
        boolean goesFurther = Arrays.stream(values).noneMatch(value -> value == all.least())
                || Arrays.stream(values).noneMatch(value -> value == all.greatest());
        return Math.max(spread, spreadOfMedians(goesFurther ? sample.overview().values(series) : values));
    }

    /** Medians of five leave spikes out. */
    private static double spreadOfMedians(double[] values) {
        double[] present =
                Arrays.stream(values).filter(value -> !Double.isNaN(value)).toArray();
        double[] medians = new double[present.length / 5];
        for (int i = 0; i < medians.length; i++) {
            Arrays.sort(present, 5 * i, 5 * i + 5);
            medians[i] = present[5 * i + 2];
        }
        return medians.length < 2 ? 0 : Math.sqrt(StatUtils.variance(medians));
    }

    /** Returns whether a series' segments share the memory that the sample shows. If not, each chooses its own. */
    private boolean sharesMemory(SeriesSurvey survey) {
        return sharesMemory(survey, sample.rows());
    }

    private static boolean sharesMemory(SeriesSurvey survey, int rows) {
        if (survey.spread() == 0 || survey.values() < FEWEST_VALUES) {
            return false;
        }
        return survey.values() >= LONG_SERIES
                || (!survey.curves() && survey.memory().rows() * FADES <= rows);
    }

    /** Returns the greatest correlation of neighbouring errors in any series, once the exogenous columns are taken out. */
    static double autocorrelationBesideExogenous(ModelContext context) {
        Sample sample = context.sample().orElseThrow();
        double greatest = 0;
        for (int series = 0; series < sample.series(); series++) {
            SeriesSurvey survey = SeriesSurvey.of(
                    ExogenousResiduals.of(sample, series, context.exogenous().size()));
            greatest = sharesMemory(survey, sample.rows())
                    ? Math.max(greatest, survey.memory().correlation(1))
                    : greatest;
        }
        return BigDecimal.ONE
                .subtract(BigDecimal.valueOf(twoDigits(1 - greatest)))
                .doubleValue();
    }

    /** Returns the specs of {@code line}, given the one that suits any data. */
    Advice line(Spec usual) {
        Spec line = usual.with("usual-outliers", SegmentsPreset.OUTLIER_RATE);
        line = bySeries(line, "memory", -1, survey -> survey.memory().autocorrelation());
        line = bySeries(line, "memory-share", 1, survey -> survey.memory().share());
        line = bySeries(line, "shocks", 0, survey -> survey.shocks() ? 1 : 0);
        line = bySeries(line, "least-noise", 0, survey -> twoDigits(survey.leastNoise()));
        if (!sample.isLive() && context.rows().orElse(Long.MAX_VALUE) < USUAL_ROWS) {
            line = forShortSeries(line, Math.max(10, (double) context.rows().orElseThrow()) / USUAL_ROWS);
        }
        int count = surveys.size();
        long sloping = surveys.stream().filter(SeriesSurvey::slopes).count();
        // In one model, the level and the trend share their hypotheses, which saves a fifth of the time.
        List<Spec> specs = count > 1 || SegmentsPreset.isLongFile(context)
                ? List.of(SegmentsPreset.levelOrTrend(line)
                        .with("sloping", 10 * sloping >= count ? 0.5 : 0.05)
                        .with("restart", twoDigits(Math.min(1 / Math.sqrt(count), 2.0 / count))))
                : List.of(
                        SegmentsPreset.level(line), SegmentsPreset.trend(line).with("weight", sloping > 0 ? 1 : 0.05));
        return explained(Advice.of(specs));
    }

    /** The same picture drawn with fewer points has the same bends: its slopes are steeper, and each point counts for more. */
    private Spec forShortSeries(Spec line, double share) {
        double finer = context.hasStatedSizes() ? 1 : Math.sqrt(share);
        Spec steeper = line.with("prior-slope", twoDigits(0.01 / (share * finer)));
        return context.hasStatedSizes()
                ? steeper
                : steeper.with("floor", twoDigits(SegmentsPreset.FLOOR * finer)).with("prior-noise", twoDigits(finer));
    }

    private Spec bySeries(Spec spec, String key, double otherwise, ToDoubleFunction<SeriesSurvey> learned) {
        List<String> values = new ArrayList<>();
        for (SeriesSurvey survey : surveys) {
            values.add(Double.toString(sharesMemory(survey) ? learned.applyAsDouble(survey) : otherwise));
        }
        if (values.stream().allMatch(values.get(0)::equals)) {
            return values.get(0).equals(Double.toString(otherwise)) ? spec : spec.with(key, values.get(0));
        }
        return spec.with(key, String.join("/", values));
    }

    private static double twoDigits(double value) {
        return BigDecimal.valueOf(value).round(new MathContext(2)).doubleValue();
    }

    private Advice explained(Advice advice) {
        Advice told = advice;
        List<Integer> wandering = seriesWhere(SeriesSurvey::wanders);
        if (!wandering.isEmpty()) {
            told = told.assume(names(wandering) + (wandering.size() == 1 ? " wanders" : " wander")
                    + ", so a turn alone is no change.");
        }
        List<Integer> remembering =
                seriesWhere(survey -> !survey.wanders() && !survey.memory().isNone());
        if (!remembering.isEmpty()) {
            double rows = remembering.stream()
                    .mapToDouble(series -> surveys.get(series).memory().rows())
                    .max()
                    .orElseThrow();
            told = told.assume(String.format(
                    Locale.ROOT,
                    "The noise of %s has memory, which fades within %s %.0f rows.",
                    names(remembering),
                    remembering.size() == 1 ? "about" : "at most about",
                    twoDigits(Math.max(2, 3 * rows))));
        }
        List<Integer> jumping = seriesWhere(SeriesSurvey::shocks);
        if (!jumping.isEmpty()) {
            told = told.assume("Jumps are common in " + names(jumping) + ", so a jump alone is no change.");
        }
        return told;
    }

    private List<Integer> seriesWhere(Predicate<SeriesSurvey> test) {
        List<Integer> found = new ArrayList<>();
        for (int series = 0; series < surveys.size(); series++) {
            if (sharesMemory(surveys.get(series)) && test.test(surveys.get(series))) {
                found.add(series);
            }
        }
        return found;
    }

    private String names(List<Integer> series) {
        String first = context.series().get(series.get(0));
        return switch (series.size()) {
            case 1 -> first;
            case 2 -> first + " and " + context.series().get(series.get(1));
            default -> first + " and " + (series.size() - 1) + " more series";
        };
    }
}
