package io.github.nilometer.engine.forecast;

import io.github.nilometer.api.model.Scale;
import io.github.nilometer.engine.filter.Outlook;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;

/** Forecasts from the mixture over all hypotheses, including changes that have yet to come. */
public final class Forecaster {
    private Forecaster() {}

    /** One row's mean and interval, by series. */
    public static final class Band {
        public final double[] mean;
        public final double[] lower;
        public final double[] upper;

        Band(int series) {
            mean = new double[series];
            lower = new double[series];
            upper = new double[series];
        }
    }

    /**
     * Returns one band per row ahead. The next row's interval comes from the mixture's distribution function. For later
     * rows, earlier means stand in to give the mean, and sampled futures give the interval.
     */
    public static List<Band> forecast(
            Outlook outlook, FutureRows rows, double coverage, int lags, IntPredicate isDiscrete, Scale now) {
        double tail = (1 - coverage) / 2;
        double[][] means = new double[rows.horizon()][];
        FutureInputs inputs = new FutureInputs(outlook, rows, means);
        Prospects prospects = new Prospects(outlook, rows.horizon());
        List<Band> bands = new ArrayList<>();
        for (int step = 0; step < rows.horizon(); step++) {
            Mixture mixture = prospects.next(inputs);
            Band band = new Band(outlook.series());
            for (int series = 0; series < outlook.series(); series++) {
                band.mean[series] = FutureInputs.bounded(mixture.mean(series));
                if (step == 0) {
                    band.lower[series] = mixture.quantile(series, tail, isDiscrete.test(series), now.spread(series));
                    band.upper[series] =
                            mixture.quantile(series, 1 - tail, isDiscrete.test(series), now.spread(series));
                }
            }
            means[step] = band.mean;
            bands.add(band);
        }
        if (bands.size() > 1) {
            fillLaterIntervals(bands, new SampledPaths(outlook, rows, lags), tail);
        }
        return bands;
    }

    private static void fillLaterIntervals(List<Band> bands, SampledPaths paths, double tail) {
        paths.advance();
        for (Band band : bands.subList(1, bands.size())) {
            paths.advance();
            for (int series = 0; series < band.mean.length; series++) {
                double[] interval = paths.interval(series, tail);
                band.lower[series] = interval[0];
                band.upper[series] = interval[1];
            }
        }
    }
}
