package io.github.nilometer.regression.design;

import io.github.nilometer.regression.kernel.UdCovariance;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A linear model as configured: each series' regressors, the noise and the starting prior. Immutable. */
public final class Design {
    public final int series;
    public final NoiseStructure noise;
    public final double autocorrelation;
    public final Prior prior;

    /** The fewest arrays by slot that make a batch for a thread. */
    public final int batchArrays;

    /** By series, the regressors with coefficients of its own. */
    public final List<RegressorSet> own;

    /** By series, the regressors with shared coefficients; empty without pooling. */
    public final List<RegressorSet> pooled;

    public final double[] pooledPriorMeans;

    /** Under conditional noise, the parents. Their values in the same row are each series' last regressors. */
    public final @Nullable ParentGraph graph;

    /** Each family's regressors. Series of one family can share a covariance. */
    public final List<RegressorSet> families = new ArrayList<>();

    public final int[] familyOf;

    public Design(
            List<RegressorSet> own,
            List<RegressorSet> pooled,
            @Nullable ParentGraph graph,
            NoiseStructure noise,
            double autocorrelation,
            Prior prior,
            int batchArrays) {
        this.own = own;
        this.pooled = pooled;
        this.graph = graph;
        this.noise = noise;
        this.autocorrelation = autocorrelation;
        this.prior = prior;
        this.batchArrays = batchArrays;
        series = own.size();
        pooledPriorMeans = pooled.isEmpty() ? new double[0] : pooled.get(0).priorMeans;
        familyOf = new int[series];
        Map<RegressorSet, Integer> latestFamily = new HashMap<>();
        int[] members = new int[series];
        for (int s = 0; s < series; s++) {
            Integer family = latestFamily.get(own.get(s));
            if (family == null || isLargeEnough(own.get(s), members[family])) {
                family = families.size();
                latestFamily.put(own.get(s), family);
                families.add(own.get(s));
            }
            familyOf[s] = family;
            members[family]++;
        }
    }

    /** Threads take whole families, so one ends where a second copy of its covariance would add little work. */
    private boolean isLargeEnough(RegressorSet terms, int members) {
        long arrays = members * equationArrays(terms);
        return noise != NoiseStructure.FULL
                && arrays >= batchArrays / 40 * Math.max(10, UdCovariance.arrays(terms.size()));
    }

    /** Returns the most regressors in any one covariance. */
    public int widest() {
        int widest = pooledPriorMeans.length;
        for (RegressorSet terms : families) {
            widest = Math.max(widest, terms.size());
        }
        return widest;
    }

    /** Returns the highest lag that any regressor reads. */
    public int lags() {
        int lags = 0;
        for (List<RegressorSet> list : List.of(families, pooled)) {
            for (RegressorSet terms : list) {
                lags = Math.max(lags, terms.lags());
            }
        }
        return lags;
    }

    /** Returns how many arrays by slot a row updates for one series with these regressors. */
    public long equationArrays(RegressorSet terms) {
        return 2 + terms.size() * (1L + pooledPriorMeans.length) + UdCovariance.arrays(pooledPriorMeans.length);
    }

    /** Returns how many arrays by slot a row updates, while no cell is missing. */
    public long stateArrays() {
        long arrays = 0;
        for (RegressorSet terms : families) {
            arrays += UdCovariance.arrays(terms.size());
        }
        for (int s = 0; s < series; s++) {
            arrays += equationArrays(own.get(s));
        }
        return arrays;
    }
}
