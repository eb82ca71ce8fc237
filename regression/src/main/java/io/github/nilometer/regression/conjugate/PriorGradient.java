package io.github.nilometer.regression.conjugate;

import io.github.nilometer.regression.design.Design;
import io.github.nilometer.regression.design.NoiseStructure;
import io.github.nilometer.regression.design.Prior;
import io.github.nilometer.regression.design.RegressorSet;
import io.github.nilometer.regression.design.SlotScales;
import io.github.nilometer.regression.kernel.LogProduct;
import io.github.nilometer.regression.kernel.SlotArrays;
import io.github.nilometer.regression.kernel.UdCovariance;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Gathers each slot's gradient by the logs of the hyperparameters that it opened with. That is the posterior mean of
 * the gradient of the log prior. With noise prior (a₀, B₀ / 2) and posterior (a, B / 2), it is
 *
 * <pre>
 * by log a₀:  a₀ (ψ(a) − ψ(a₀) − log(B / B₀))
 * by log B₀:  a₀ − a B₀ / B
 * by log v:   −k/2 + (trace F + |c − c₀|² 2a / B) / 2v,  over the k coefficients with prior variance v
 * </pre>
 */
final class PriorGradient {
    private final Design design;
    private final Workspace work;
    private final @Nullable PooledCoefficients pool;
    private final double[][] opened;
    private final int[] groupSizes;
    private final LogProduct growth;
    private final double[] ones;
    private final double[] precision;
    private final double[] byShape;
    private final double[] byScale;
    private final double[][] moments;

    PriorGradient(Design design, @Nullable PooledCoefficients pool, SlotScales scales, Workspace work) {
        this.design = design;
        this.pool = pool;
        this.work = work;
        ones = scales.ones;
        opened = work.arrays(design.prior.size());
        growth = new LogProduct(work.capacity, design.noise == NoiseStructure.SHARED ? 1 : design.series);
        precision = work.array();
        byShape = work.array();
        byScale = work.array();
        moments = work.arrays(design.prior.variances.length);
        groupSizes = new int[moments.length];
        for (int s = 0; s < design.series; s++) {
            count(design.own.get(s));
        }
        if (pool != null) {
            count(design.pooled.get(0));
        }
    }

    private void count(RegressorSet terms) {
        for (int group : terms.groups) {
            groupSizes[group]++;
        }
    }

    void collect(List<double[]> state) {
        Collections.addAll(state, opened);
    }

    void open(int slot, Prior prior) {
        for (int j = 0; j < opened.length; j++) {
            opened[j][slot] = prior.value(j);
        }
    }

    void differentiate(MissingPatterns patterns, NoisePosterior noise, double[][] gradient, int n) {
        gather(noise, n);
        if (pool != null) {
            pool.addMoments(precision, moments, n);
        }
        for (int c = 0; c < patterns.size(); c++) {
            List<RegressionBlock> blocks = patterns.get(c).blocks;
            for (int b = 0; b < blocks.size(); b++) {
                RegressionBlock block = blocks.get(b);
                for (int group = 0; group < moments.length; group++) {
                    SlotArrays.addMultiple(moments[group], block.equations.size(), block.covariance.traces[group], n);
                }
            }
        }
        SlotArrays.addProduct(work.zeros, opened[Prior.SHAPE], byShape, gradient[Prior.SHAPE], n);
        System.arraycopy(byScale, 0, gradient[Prior.SCALE], 0, n);
        for (int group = 0; group < moments.length; group++) {
            int index = Prior.FIRST_VARIANCE + group;
            byVariance(moments[group], opened[index], groupSizes[group], gradient[index], n);
        }
    }

    private void gather(NoisePosterior noise, int n) {
        Arrays.fill(byShape, 0, n, 0);
        Arrays.fill(byScale, 0, n, 0);
        for (double[] moment : moments) {
            Arrays.fill(moment, 0, n, 0);
        }
        noise.differentiate(this, n);
        growth.flush(ones, byShape, n);
    }

    private static void byVariance(double[] moment, double[] variance, double size, double[] out, int n) {
        for (int i = 0; i < n; i++) {
            out[i] = 0.5 * (moment[i] / variance[i] - size);
        }
    }

    /** Adds the digamma terms of some noise variances that have this shape. */
    void addShape(NoiseShape shape, int variances, int n) {
        SlotArrays.addMultiple(byShape, variances, shape.digammaRise(), n);
    }

    /** Adds the other terms of one noise variance, and makes it the one for {@link #addDistances}. */
    void addVariance(NoiseShape shape, double[] squares, int n) {
        addScaleTerm(shape.values(), squares, opened[Prior.SHAPE], opened[Prior.SCALE], precision, byScale, n);
        growthFactor(squares, opened[Prior.SCALE], growth.next(), n);
        growth.multiplied(ones, byShape, n);
    }

    private static void addScaleTerm(
            double[] a, double[] squares, double[] a0, double[] b0, double[] precision, double[] sum, int n) {
        for (int i = 0; i < n; i++) {
            double mean = 2 * a[i] / squares[i];
            precision[i] = mean;
            sum[i] += a0[i] - b0[i] * mean;
        }
    }

    private static void growthFactor(double[] squares, double[] b0, double[] out, int n) {
        for (int i = 0; i < n; i++) {
            out[i] = 0.5 * squares[i] / b0[i];
        }
    }

    /** Adds the distances of one series' coefficients from their prior means. */
    void addDistances(Equation equation, int n) {
        if (pool != null) {
            pool.addMoments(equation, precision, moments, n);
            return;
        }
        int[] groups = design.own.get(equation.series).groups;
        for (int j = 0; j < groups.length; j++) {
            SlotArrays.addSquare(moments[groups[j]], precision, equation.coefficients[j], equation.priorMeans[j], n);
        }
    }

    /** Adds all but the digamma terms of full noise, where the posterior mean of Σ⁻¹ is (2a + S − 1) Ψ⁻¹. */
    void addCovariance(NoiseShape shape, UdCovariance inverse, double[][] distances, int n) {
        int series = design.series;
        double[] a = shape.values();
        double[] a0 = opened[Prior.SHAPE];
        double[] b0 = opened[Prior.SCALE];
        double[] trace = inverse.traces[0];
        for (int i = 0; i < n; i++) {
            precision[i] = 2 * a[i] + series - 1;
            byScale[i] = series * (a0[i] + 0.5 * (series - 1)) - precision[i] * b0[i] * trace[i];
        }
        for (int s = 0; s < series; s++) {
            SlotArrays.divide(ones, inverse.diagonal[s], work.first, n);
            growthFactor(work.first, b0, growth.next(), n);
            growth.multiplied(ones, byShape, n);
        }
        for (int group = 0; group < moments.length; group++) {
            SlotArrays.addProduct(moments[group], precision, distances[group], moments[group], n);
        }
    }
}
