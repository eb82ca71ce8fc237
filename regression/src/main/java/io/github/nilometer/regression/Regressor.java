package io.github.nilometer.regression;

import io.github.nilometer.api.Option;
import io.github.nilometer.api.model.Inputs;
import io.github.nilometer.regression.design.RegressorSource;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;

/**
 * One term of a series' regression, with the prior of its coefficient. By default that has mean 0 and the model's
 * {@code prior-variance}. Series that list equal terms in the same order share most of their work, whatever the prior
 * means. Immutable.
 */
public final class Regressor {
    private final RegressorSource source;
    private final double priorMean;
    private final Option<Double> priorVariance;

    private Regressor(RegressorSource source, double priorMean, Option<Double> priorVariance) {
        this.source = source;
        this.priorMean = priorMean;
        this.priorVariance = priorVariance;
    }

    static Regressor from(RegressorSource source) {
        return new Regressor(source, 0, LinearOptions.PRIOR_VARIANCE);
    }

    /**
     * Returns the sum of some series' values {@code lag} rows earlier, each standardised by the segment's scale.
     *
     * @param lag at least 1
     * @param series usually one; the sum over none is 0
     */
    public static Regressor lagged(int lag, int... series) {
        if (lag < 1) {
            throw new IllegalArgumentException("A lag must be at least 1, not " + lag + ".");
        }
        return from(new RegressorSource.Lagged(lag, series));
    }

    /** Returns the rows since the segment began: 0, 1, 2 and so on. Its coefficient is reported as the slope. */
    public static Regressor elapsed() {
        return from(RegressorSource.Elapsed.INSTANCE);
    }

    /** Returns a function of the rows since the segment began, such as a wave. It must be finite, and keep no state. */
    public static Regressor ofElapsed(DoubleUnaryOperator function) {
        return from(new RegressorSource.OfElapsed(function));
    }

    /**
     * Returns a function of earlier rows and exogenous values, which is not standardised. It must be finite, and keep
     * no state.
     *
     * @param lags the highest lag that it reads
     */
    public static Regressor ofInputs(int lags, ToDoubleFunction<Inputs> function) {
        if (lags < 0) {
            throw new IllegalArgumentException("The lags must be at least 0, not " + lags + ".");
        }
        return from(new RegressorSource.OfInputs(lags, function));
    }

    /** Returns a copy whose coefficient has this prior mean. */
    public Regressor withPriorMean(double mean) {
        return new Regressor(source, mean, priorVariance);
    }

    /**
     * Returns a copy whose coefficient takes its prior variance, as a multiple of the noise variance, from an option of
     * the provider. The option must have a positive value, which becomes a learnable hyperparameter.
     */
    public Regressor withPriorVariance(Option<Double> option) {
        return new Regressor(source, priorMean, option);
    }

    RegressorSource source() {
        return source;
    }

    double priorMean() {
        return priorMean;
    }

    Option<Double> priorVariance() {
        return priorVariance;
    }
}
