package io.github.nilometer.engine.filter;

import io.github.nilometer.api.model.Observation;
import io.github.nilometer.api.model.PosteriorPredictive;
import io.github.nilometer.engine.guard.PluginGuard;
import java.util.random.RandomGenerator;

/** A model's predictive, whose exceptions and NaNs name the model. */
record GuardedPredictive(PosteriorPredictive inner, PluginGuard guard) implements PosteriorPredictive {
    @Override
    public double logDensity(Observation row) {
        return checked("log density", guard.call(() -> inner.logDensity(row)));
    }

    @Override
    public double mean(int series) {
        return checked("predictive mean", guard.call(() -> inner.mean(series)));
    }

    @Override
    public double cumulative(int series, double value) {
        return checked("distribution function", guard.call(() -> inner.cumulative(series, value)));
    }

    @Override
    public void sample(RandomGenerator random, double[] row) {
        guard.run(() -> inner.sample(random, row));
        for (double value : row) {
            checked("sample", value);
        }
    }

    private double checked(String what, double value) {
        if (Double.isNaN(value)) {
            throw guard.breach("gave a " + what + " of NaN");
        }
        return value;
    }
}
