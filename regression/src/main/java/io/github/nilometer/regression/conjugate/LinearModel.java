package io.github.nilometer.regression.conjugate;

import com.google.common.primitives.Ints;
import io.github.nilometer.api.model.Model;
import io.github.nilometer.api.model.Quantity;
import io.github.nilometer.api.model.Segments;
import io.github.nilometer.regression.design.Design;
import io.github.nilometer.regression.design.NoiseStructure;
import io.github.nilometer.regression.design.RegressorSet;
import io.github.nilometer.regression.kernel.LogProduct;
import io.github.nilometer.regression.kernel.UdCovariance;
import java.util.ArrayList;
import java.util.List;

/**
 * The engine's view of a {@link Design}.
 *
 * @param exogenous the columns whose coefficients follow each series' intercept
 */
public record LinearModel(Design design, List<String> exogenous) implements Model {
    @Override
    public List<Quantity> quantities() {
        List<Quantity> coefficients = new ArrayList<>();
        for (int s = 0; s < design.series; s++) {
            for (int column = 0; column < exogenous.size(); column++) {
                coefficients.add(Quantity.coefficient(s, "coefficient of " + exogenous.get(column), column));
            }
        }
        return coefficients;
    }

    /** A provider's own function, such as a wave, has a coefficient that no summary shows. */
    @Override
    public boolean hasCompleteSummaries() {
        return design.own.stream().noneMatch(set -> set.hasFunctionFrom(1 + exogenous.size()))
                && design.pooled.stream().noneMatch(set -> set.hasFunctionFrom(0));
    }

    @Override
    public List<Integer> parents(int series) {
        return design.graph == null ? List.of() : List.copyOf(Ints.asList(design.graph.parents[series]));
    }

    @Override
    public int lags() {
        return design.lags();
    }

    /** Counts the arrays for rows in two passes. Gaps can make the series of a family need a covariance each. */
    @Override
    public long bytes(int slots) {
        int series = design.series;
        long shared = design.pooledPriorMeans.length;
        long logFactors = 2L * Math.min(series, LogProduct.FACTORS_PER_LOG);
        long scratch = 17 + logFactors + 2L * design.widest() + UdCovariance.arrays(shared) + 4 * shared;
        long arrays = 16 + Batches.count(design) * scratch + UdCovariance.arrays(shared) + 4 * shared;
        for (RegressorSet terms : design.families) {
            arrays += UdCovariance.arrays(terms.size())
                    + 1
                    + terms.size()
                    + (design.autocorrelation == 0 ? 0 : 1 + 2L * terms.size());
        }
        for (int s = 0; s < series; s++) {
            arrays += (design.graph == null ? 10 : 12)
                    + design.own.get(s).size()
                    + shared * (design.own.get(s).size() + 1);
        }
        arrays += design.noise == NoiseStructure.FULL ? UdCovariance.arrays(series) + 2L * series : 0;
        double bytes = arrays * (8.0 * slots + 20);
        return (long) bytes;
    }

    @Override
    public Segments createSegments() {
        return new LinearSegments(design);
    }
}
