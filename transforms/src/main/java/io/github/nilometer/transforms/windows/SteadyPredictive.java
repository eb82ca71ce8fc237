package io.github.nilometer.transforms.windows;

import io.github.nilometer.api.model.Observation;
import io.github.nilometer.api.model.PosteriorPredictive;
import io.github.nilometer.numerics.GammaRatios;
import io.github.nilometer.numerics.LogMath;
import io.github.nilometer.numerics.StudentT;
import java.util.random.RandomGenerator;

/**
 * A mixture of two multivariate t distributions around the same means. An ordinary row has the conjugate predictive. A
 * disturbed one, such as a window with a glitch or astride a change, is wider and has 4 degrees of freedom.
 */
final class SteadyPredictive implements PosteriorPredictive {
    private static final double DISTURBED = 0.03;
    private static final double DISTURBED_SHAPE = 2;
    private static final double DISTURBED_VARIANCE = 4;

    private final double[] means;

    /** In units of σ². */
    private final double[] variances;

    private final double shape;
    private final double scale;
    private final double disturbedScale;

    /** How a row's cells that are present lie: Σ error² / variance, and Σ log variance. */
    record Fit(int cells, double squares, double logVolume) {}

    SteadyPredictive(double[] means, double[] variances, double shape, double scale) {
        this.means = means;
        this.variances = variances;
        this.shape = shape;
        this.scale = scale;
        disturbedScale = DISTURBED_SHAPE * DISTURBED_VARIANCE * scale / shape;
    }

    Fit fit(Observation row) {
        int cells = 0;
        double squares = 0;
        double logVolume = 0;
        double volume = 1;
        for (int j = 0; j < means.length; j++) {
            if (!row.isMissing(j)) {
                double error = row.value(j) - means[j];
                cells++;
                squares += error * error / variances[j];
                volume *= variances[j];
                if (volume > 1e30) {
                    logVolume += Math.log(volume);
                    volume = 1;
                }
            }
        }
        return new Fit(cells, squares, logVolume + Math.log(volume));
    }

    private static double logStudent(Fit fit, double shape, double scale) {
        return GammaRatios.log(shape, 0.5 * fit.cells)
                - 0.5 * (fit.cells * Math.log(2 * Math.PI * scale) + fit.logVolume)
                - (shape + 0.5 * fit.cells) * LogMath.log1p(0.5 * fit.squares / scale);
    }

    private double logOrdinary(Fit fit) {
        return Math.log(1 - DISTURBED) + logStudent(fit, shape, scale);
    }

    private double logDisturbed(Fit fit) {
        return Math.log(DISTURBED) + logStudent(fit, DISTURBED_SHAPE, disturbedScale);
    }

    /** Returns a row's expected precision, relative to that of an ordinary one. */
    double precision(Fit fit) {
        double ordinary = 1 / (1 + Math.exp(logDisturbed(fit) - logOrdinary(fit)));
        double ifDisturbed = (DISTURBED_SHAPE + 0.5 * fit.cells) / (disturbedScale + 0.5 * fit.squares) * scale / shape;
        return ordinary + (1 - ordinary) * Math.min(1, ifDisturbed);
    }

    @Override
    public double logDensity(Observation row) {
        Fit fit = fit(row);
        return fit.cells == 0 ? 0 : LogMath.add(logOrdinary(fit), logDisturbed(fit));
    }

    @Override
    public double mean(int series) {
        return means[series];
    }

    @Override
    public double cumulative(int series, double value) {
        double distance = (value - means[series]) / Math.sqrt(2 * variances[series]);
        return (1 - DISTURBED) * StudentT.cumulative(shape, distance / Math.sqrt(scale))
                + DISTURBED * StudentT.cumulative(DISTURBED_SHAPE, distance / Math.sqrt(disturbedScale));
    }

    @Override
    public void sample(RandomGenerator random, double[] row) {
        double deviation = random.nextDouble() < DISTURBED
                ? Math.sqrt(2 * disturbedScale) * StudentT.sampleDeviation(random, DISTURBED_SHAPE)
                : Math.sqrt(2 * scale) * StudentT.sampleDeviation(random, shape);
        for (int j = 0; j < means.length; j++) {
            row[j] = means[j] + deviation * Math.sqrt(variances[j]) * random.nextGaussian();
        }
    }
}
