package io.github.nilometer.models.gp;

import io.github.nilometer.api.model.Observation;
import io.github.nilometer.api.model.PosteriorPredictive;
import io.github.nilometer.numerics.LogMath;
import java.util.random.RandomGenerator;

/** A mixture of predictives, with weights that sum to 1. */
final class MixturePredictive implements PosteriorPredictive {
    private final PosteriorPredictive[] parts;
    private final double[] logWeights;
    private final double[] weights;

    MixturePredictive(PosteriorPredictive[] parts, double[] logWeights, double[] weights) {
        this.parts = parts;
        this.logWeights = logWeights.clone();
        this.weights = weights.clone();
    }

    @Override
    public double logDensity(Observation row) {
        double[] terms = new double[parts.length];
        for (int i = 0; i < parts.length; i++) {
            terms[i] = logWeights[i] + parts[i].logDensity(row);
        }
        return row.presentCount() == 0 ? 0 : LogMath.normalise(terms);
    }

    @Override
    public double mean(int series) {
        double mean = 0;
        for (int i = 0; i < parts.length; i++) {
            mean += weights[i] * parts[i].mean(series);
        }
        return mean;
    }

    @Override
    public double cumulative(int series, double value) {
        double chance = 0;
        for (int i = 0; i < parts.length; i++) {
            chance += weights[i] * parts[i].cumulative(series, value);
        }
        return Math.min(chance, 1);
    }

    @Override
    public void sample(RandomGenerator random, double[] row) {
        int chosen = 0;
        for (double left = random.nextDouble() - weights[0]; left >= 0 && chosen < parts.length - 1; ) {
            left -= weights[++chosen];
        }
        parts[chosen].sample(random, row);
    }
}
