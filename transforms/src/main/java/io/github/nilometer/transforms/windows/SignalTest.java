package io.github.nilometer.transforms.windows;

import io.github.nilometer.api.data.RowTime;
import io.github.nilometer.api.data.Sample;
import io.github.nilometer.api.model.ModelContext;
import io.github.nilometer.transforms.season.fit.CycleFit;
import io.github.nilometer.transforms.season.fit.Readings;
import io.github.nilometer.transforms.season.survey.CycleSurvey;
import io.github.nilometer.transforms.season.survey.Cycles;
import io.github.nilometer.transforms.windows.Variogram.Period;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Decides whether the default should compare windows. It should where a series oscillates in a way that no model of
 * single rows explains: neither a fixed cycle under noise, nor steps that happen to come regularly.
 */
final class SignalTest {
    /** That makes 32 windows. In fewer rows, people mark the single swings. */
    private static final int FEWEST_ROWS = 32 * WindowChoice.USUAL_ROWS;

    /** From this length on, even a fixed cycle is taken for a signal, for which windows are many times as fast. */
    private static final long LONG_RECORDING = 50_000;

    /** Rows that are this many seconds apart follow the calendar, whose cycles another transform takes out. */
    private static final double CALENDAR_SECONDS = 60;

    /** More series are a network, in which a change at one site would be lost among the numbers of all. */
    private static final int MOST_SERIES = 32;

    /** Slower swings are plain on a plot, one by one. */
    private static final double LONGEST_PERIOD = 1000;

    /** Errors whose neighbours are correlated this much are a curve, and not noise. */
    private static final double SMOOTH = 0.75;

    private static final int BLOCKS = 15;
    private static final int NOISE_LAGS = 20;

    private SignalTest() {}

    /** Returns whether the data are of a kind that could be a signal. It reads no values. */
    static boolean mayApply(ModelContext context, Sample sample) {
        return IntStream.range(0, sample.rows())
                                .filter(row -> !sample.position(row).isAbsent())
                                .count()
                        >= FEWEST_ROWS
                && sample.series() <= MOST_SERIES
                && context.exogenous().isEmpty()
                && context.neighbourhoods().isEmpty()
                && !context.hasStatedSizes()
                && !followsTheCalendar(sample);
    }

    private static boolean followsTheCalendar(Sample sample) {
        double[] gaps = new double[FEWEST_ROWS - 1];
        Arrays.setAll(gaps, row -> {
            RowTime time = sample.position(row).time();
            RowTime next = sample.position(row + 1).time();
            return time == null || next == null ? Double.NaN : next.secondsSince(time);
        });
        return Values.quantile(Values.sorted(gaps), 0.5) >= CALENDAR_SECONDS;
    }

    /**
     * Returns whether half of the series are signals. A machine's sensors count too: some oscillate, others wander, and
     * together these are a quarter of all.
     */
    static boolean holds(ModelContext context, Sample sample, List<Period> periods) {
        if (periods.stream().noneMatch(Period::isDeep)) {
            return false;
        }
        boolean isLong = context.rows().orElse(0) >= LONG_RECORDING && !sample.isLive();
        int signals = 0;
        int oscillating = 0;
        int wandering = 0;
        for (int series = 0; series < periods.size(); series++) {
            double[] x = sample.values(series);
            Period period = periods.get(series);
            if (period.isDeep() && period.rows() <= LONGEST_PERIOD) {
                oscillating++;
                // Values that merely alternate are noise with a negative correlation.
                signals += period.rows() > 2.5
                                && !isSteps(x, period.rows())
                                && (isLong || !isFixedCycle(sample, series, period.rows()))
                        ? 1
                        : 0;
            } else if (usualSquare(x, WindowChoice.USUAL_ROWS) > 2 * usualSquare(x, 2)) {
                wandering++;
            }
        }
        boolean isMachine = oscillating > 0
                && wandering > 0
                && periods.size() >= 4
                && 4 * (oscillating + wandering) >= periods.size();
        return 2 * signals >= periods.size() || isMachine;
    }

    private static double[] differences(double[] x, int lag) {
        double[] differences = new double[Math.max(0, x.length - lag)];
        Arrays.setAll(differences, t -> x[t + lag] - x[t]);
        return differences;
    }

    private static double meanSquare(double[] x, int lag) {
        double[] squares = Arrays.stream(differences(x, lag)).map(d -> d * d).toArray();
        return Values.mean(squares, 0, squares.length);
    }

    /** Returns the mean of the smaller 70% of the squared differences at a lag, which steps hardly touch. */
    private static double usualSquare(double[] x, int lag) {
        double[] squares =
                Values.sorted(Arrays.stream(differences(x, lag)).map(d -> d * d).toArray());
        return Values.mean(squares, 0, (int) (0.7 * squares.length));
    }

    /**
     * Between steps, most differences at a short lag are mere noise, while their mean square grows in proportion to the
     * lag. Under a wave it grows with the lag's square, and under pulses it soon stops growing.
     */
    private static boolean isSteps(double[] x, double period) {
        int lag = (int) (period / 8);
        if (lag < 2) {
            return false;
        }
        double first = meanSquare(x, 1);
        double growth = (meanSquare(x, 2 * lag - 1) - first) / (meanSquare(x, lag) - first);
        return growth > 1.5 && growth < 2.6 && usualSquare(x, Math.max(2, lag / 2)) <= 2 * usualSquare(x, 1);
    }

    /**
     * Under a fixed cycle, what is left without it is noise. In a signal that still swings, since its timing or its shape
     * varies. The cheap way to take a cycle out is to subtract the row that lies a few whole periods back.
     */
    private static boolean isFixedCycle(Sample sample, int series, double period) {
        int apart = 0;
        double least = 1;
        for (int count = 1; count <= 10 && count * period <= sample.rows() / 8.0; count++) {
            double miss = Math.abs(count * period - Math.rint(count * period)) + 0.01 * count;
            if (miss < least && count * period >= 8) {
                least = miss;
                apart = (int) Math.round(count * period);
            }
        }
        return (apart > 0 && isNoise(differences(sample.values(series), apart), Math.min(NOISE_LAGS, apart / 2)))
                || isNoise(lessFittedCycles(sample, series), NOISE_LAGS);
    }

    /** Returns the errors around the cycles that {@code season} would take out, or none if one changes more than once. */
    private static double[] lessFittedCycles(Sample sample, int series) {
        Readings rest = Readings.of(sample, series);
        double[] errors = {};
        for (var period : CycleSurvey.of(sample, series, Cycles.NONE).periods()) {
            if (rest.cycles(period) >= 2) {
                CycleFit fit = CycleFit.rough(rest, period).refine();
                if (fit.stretches().size() > 2) {
                    return new double[0];
                }
                rest = rest.with(fit.rest());
                double least = fit.leastNoise();
                errors = Arrays.stream(fit.errors())
                        .map(error -> Math.abs(error) > least ? error : 0)
                        .toArray();
            }
        }
        return errors;
    }

    /** Returns whether errors have the correlations ρ^k of an AR(1) that is not smooth. */
    private static boolean isNoise(double[] errors, int lags) {
        if (errors.length <= lags) {
            return false;
        }
        double median = Values.quantile(Values.sorted(errors), 0.5);
        double[] signs =
                Arrays.stream(errors).map(error -> Math.signum(error - median)).toArray();
        double first = correlation(signs, 1);
        // That is three standard errors, and a little for a profile that is not quite right.
        double tolerance = 0.05 + 5 / Math.sqrt(signs.length);
        // A pulse that comes early or late leaves a few large errors in a pattern, which signs hardly show.
        return Math.abs(first) < SMOOTH
                && Math.abs(neighbourCorrelation(errors, median) - first) < 1.5 * tolerance
                && IntStream.rangeClosed(2, lags)
                        .allMatch(lag -> Math.abs(correlation(signs, lag) - Math.pow(first, lag)) < tolerance);
    }

    /** Returns the plain correlation of neighbours in the median block of rows, which one change hardly moves. */
    private static double neighbourCorrelation(double[] errors, double median) {
        double[] centred = Arrays.stream(errors).map(error -> error - median).toArray();
        double[] byBlock = new double[BLOCKS];
        Arrays.setAll(byBlock, block -> {
            double[] own =
                    Arrays.copyOfRange(centred, block * errors.length / BLOCKS, (block + 1) * errors.length / BLOCKS);
            return own.length > 1 ? meanProduct(own, 1) / meanProduct(own, 0) : Double.NaN;
        });
        return Values.quantile(Values.sorted(byBlock), 0.5);
    }

    private static double meanProduct(double[] values, int lag) {
        double[] products = new double[values.length - lag];
        Arrays.setAll(products, t -> values[t] * values[t + lag]);
        return Values.mean(products, 0, products.length);
    }

    /** Returns the correlation of normal values from that of their signs, which a change or a glitch hardly moves. */
    private static double correlation(double[] signs, int lag) {
        return Math.sin(Math.PI / 2 * meanProduct(signs, lag));
    }
}
