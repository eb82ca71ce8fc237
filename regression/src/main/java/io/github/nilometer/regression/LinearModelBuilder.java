package io.github.nilometer.regression;

import io.github.nilometer.api.ConfigurationException;
import io.github.nilometer.api.Options;
import io.github.nilometer.api.model.Model;
import io.github.nilometer.api.model.ModelContext;
import io.github.nilometer.regression.conjugate.Batches;
import io.github.nilometer.regression.conjugate.LinearModel;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Builds a conjugate linear model. Each series gets an intercept, a coefficient for each exogenous column, and the
 * regressors that the provider adds. The model handles missing cells, outliers and scales, and has gradients, saved
 * state and summaries. A provider declares {@link LinearOptions#appendedTo} and then, for a series that follows its own
 * value of a week ago:
 *
 * {@code LinearModelBuilder.of(options, context).regressors(series -> List.of(Regressor.lagged(7, series))).build()}
 */
public final class LinearModelBuilder {
    private final Options options;
    private final ModelContext context;
    private IntFunction<List<Regressor>> own = series -> List.of();
    private @Nullable IntFunction<List<Regressor>> pooled;
    private @Nullable Parents parents;
    private double autocorrelation;
    private int batchArrays = Batches.FEWEST_ARRAYS;

    private LinearModelBuilder(Options options, ModelContext context) {
        this.options = options;
        this.context = context;
    }

    /** Starts a model with no further regressors. */
    public static LinearModelBuilder of(Options options, ModelContext context) {
        return new LinearModelBuilder(options, context);
    }

    /** Sets, for each series by its number, the regressors for which it has coefficients of its own. */
    public LinearModelBuilder regressors(IntFunction<List<Regressor>> bySeries) {
        own = bySeries;
        return this;
    }

    /**
     * Sets, for each series by its number, the regressors whose coefficients all series share. The lists must be
     * equally long, and the first gives the priors. The noise is then shared.
     */
    public LinearModelBuilder pooledRegressors(IntFunction<List<Regressor>> bySeries) {
        pooled = bySeries;
        return this;
    }

    /**
     * Makes the errors a stationary AR(1) process, whose variance the noise then is. It cannot be combined with pooled
     * regressors.
     *
     * @param correlation between the errors of neighbouring rows, strictly between −1 and 1
     */
    public LinearModelBuilder autocorrelation(double correlation) {
        if (!(Math.abs(correlation) < 1)) {
            throw new IllegalArgumentException("An autocorrelation must lie between -1 and 1, not " + correlation);
        }
        autocorrelation = correlation;
        return this;
    }

    /**
     * Sets the parents for {@code noise=conditional}. Their values in the same row join a series' regressors, and so do
     * those in the row before if it has any lags. It cannot be combined with autocorrelated errors.
     */
    public LinearModelBuilder parents(Parents chosen) {
        parents = chosen;
        return this;
    }

    /** Cuts even a few series into batches, so that a test can compare those with a dense reference. */
    LinearModelBuilder inTinyBatches() {
        batchArrays = 1;
        return this;
    }

    /**
     * Returns the model.
     *
     * @throws ConfigurationException if the noise options do not fit the regressors or the series
     */
    public Model build() {
        if (parents != null && autocorrelation != 0) {
            throw new IllegalStateException("Conditional noise cannot have autocorrelated errors.");
        }
        if (pooled != null && autocorrelation != 0) {
            throw new IllegalStateException("Pooled regressors cannot have autocorrelated errors.");
        }
        return new LinearModel(
                new DesignReader(options, context).read(own, pooled, parents, autocorrelation, batchArrays),
                context.exogenous());
    }
}
