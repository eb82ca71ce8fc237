package io.github.nilometer.models.gp;

import io.github.nilometer.api.model.Observation;
import io.github.nilometer.api.model.PosteriorPredictive;
import io.github.nilometer.numerics.StudentT;
import java.util.random.RandomGenerator;

/**
 * Student t distributions, one for each group of series with the same noise variance. Given that variance, a cell is
 * its mean + √(width / G) · Normal(0, 1), where G is Gamma(shape, 1) and shape is prior-shape + seen/2.
 */
final class StudentPredictive implements PosteriorPredictive {
    final double[] means;
    final double[] widths;

    /** The cells of the series' group that the segment has seen. */
    final int[] seen;

    private final int group;
    private final GammaTable gammas;

    StudentPredictive(Layout layout, GammaTable gammas) {
        this.gammas = gammas;
        group = layout.noiseGroup();
        means = new double[layout.series()];
        widths = new double[layout.series()];
        seen = new int[layout.series()];
    }

    private double shape(int series) {
        return gammas.shape(seen[series]);
    }

    @Override
    public double logDensity(Observation row) {
        double logDensity = 0;
        for (int first = 0; first < means.length; first += group) {
            int cells = 0;
            double squares = 0;
            for (int series = first; series < first + group; series++) {
                double error = row.value(series) - means[series];
                if (!row.isMissing(series)) {
                    cells++;
                    squares += error * error / widths[series];
                    logDensity -= 0.5 * Math.log(2 * Math.PI * widths[series]);
                }
            }
            logDensity += gammas.logTail(seen[first], cells, squares);
        }
        return logDensity;
    }

    @Override
    public double mean(int series) {
        return means[series];
    }

    @Override
    public double cumulative(int series, double value) {
        return StudentT.cumulative(shape(series), (value - means[series]) / Math.sqrt(2 * widths[series]));
    }

    @Override
    public void sample(RandomGenerator random, double[] row) {
        for (int first = 0; first < means.length; first += group) {
            double deviation = StudentT.sampleDeviation(random, shape(first));
            for (int series = first; series < first + group; series++) {
                row[series] = means[series] + Math.sqrt(2 * widths[series]) * deviation * random.nextGaussian();
            }
        }
    }
}
