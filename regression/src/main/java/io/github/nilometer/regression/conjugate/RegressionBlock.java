package io.github.nilometer.regression.conjugate;

import io.github.nilometer.api.model.Inputs;
import io.github.nilometer.api.model.Observation;
import io.github.nilometer.regression.design.Prior;
import io.github.nilometer.regression.design.RegressorSet;
import io.github.nilometer.regression.design.SlotScales;
import io.github.nilometer.regression.kernel.SlotArrays;
import io.github.nilometer.regression.kernel.UdCovariance;
import io.github.nilometer.regression.kernel.UniformSums;
import java.util.ArrayList;
import java.util.List;

/**
 * The conjugate update, for series that have the same regressors and have missed the same rows. Those share one
 * covariance F.
 *
 * <p>Within a segment y = x'c + Normal(0, w σ²), with the posterior c ~ Normal(m, σ² F) and σ² ~ InverseGamma(a, B / 2).
 * The noise weight w is 1 unless the options say otherwise. A value y with regressors x is scored and learned by
 *
 * <pre>
 * (1)  h = w + x'F x            the predictive variance, as a multiple of σ²
 * (2)  e = y − x'm              the residual
 * (3)  e ~ Student t with 2a degrees of freedom and squared scale h B / 2a
 * (4)  g = F x,  F ← F − g g' / h
 * (5)  m ← m + g e / h
 * (6)  B ← B + e² / h,  a ← a + ½
 * </pre>
 *
 * The numbers mark the lines below. {@link SeparateNoise} has the arithmetic of (3) and (6), and its siblings vary them
 * for series that share their noise. Where no slot can skip the row, (1) to (6) run in one pass over the state.
 * Otherwise (4) to (6) wait for {@link #absorb(NoisePosterior, int)}.
 *
 * <p>With AR(1) errors, let ρ be the correlation between this row's error and that of the last row learned from. Then
 * y − ρ y_last = (x − ρ x_last)'c + noise of weight w (1 − ρ²), which is again a plain regression.
 */
final class RegressionBlock {
    final RegressorSet terms;
    final UdCovariance covariance;
    final List<Equation> equations = new ArrayList<>();

    private final SlotScales scales;
    private final boolean correlated;
    private final double[] noise;
    private final double[][] previous;
    private final double[][] latest;
    private Workspace work;

    RegressionBlock(RegressorSet terms, boolean correlated, SlotScales scales, Workspace work) {
        this.terms = terms;
        this.correlated = correlated;
        this.scales = scales;
        this.work = work;
        covariance = new UdCovariance(terms.groups, work.traces, !work.onePass, work);
        noise = correlated ? work.array() : work.constant(terms.noiseWeight);
        previous = work.arrays(correlated ? terms.size() : 0);
        latest = work.arrays(previous.length);
    }

    /** Takes up the scratch arrays of its batch. */
    void use(Workspace scratch) {
        work = scratch;
        for (int e = 0; e < equations.size() && scratch.onePass; e++) {
            equations.get(e).residuals = scratch.residuals;
        }
    }

    void collect(List<double[]> state) {
        covariance.collect(state);
        for (int j = 1; j < previous.length; j++) {
            state.add(previous[j]);
        }
    }

    /** Returns all the arrays that a row reads or writes. */
    List<double[]> arrays() {
        List<double[]> arrays = new ArrayList<>();
        collect(arrays);
        for (Equation equation : equations) {
            equation.collect(arrays);
            equation.collectLoadings(arrays);
            arrays.add(equation.mean);
        }
        return arrays;
    }

    /** Returns a block with the same state, and no equations. */
    RegressionBlock copy() {
        RegressionBlock copy = new RegressionBlock(terms, correlated, scales, work);
        work.copy(this::collect, copy::collect);
        return copy;
    }

    void open(int slot, Prior prior) {
        covariance.open(slot, prior.variances);
        SlotArrays.clearAt(previous, slot);
        for (int e = 0; e < equations.size(); e++) {
            equations.get(e).open(slot);
        }
    }

    /** Gives each equation its mean, and adds its cell, if present, to the density terms. In one pass it also learns. */
    void score(Inputs inputs, Observation row, MissingPattern pattern, Batch batch, int n) {
        PooledCoefficients.Part pool = batch.pool;
        boolean uniform = !correlated && pool == null && terms.isUniform(scales);
        boolean learns = work.onePass && pattern.present;
        double[][] x = work.regressors;
        // (1), and in one pass (4).
        if (uniform) {
            projectUniform(inputs, learns, n);
        } else {
            x = correlated ? differencedRegressors(inputs, pattern.correlation, n) : regressors(inputs, n);
            project(x, learns, n);
        }
        double[] variance = work.onePass ? work.variance : covariance.variance;
        for (int e = 0; e < equations.size(); e++) {
            Equation equation = equations.get(e);
            // (2), with the step e / h.
            if (uniform) {
                UniformSums.dot(0, equation.coefficients, work.uniform, terms.size(), equation.mean, n);
            } else {
                findMean(equation, x, pattern.correlation, n);
            }
            Residuals cell = equation.residuals;
            boolean present = !row.isMissing(equation.series);
            if (present) {
                scales.standardise(equation.series, row.value(equation.series), cell.value, n);
                SlotArrays.residuals(cell.value, equation.mean, variance, cell.residual, cell.step, n);
            }
            // (3)
            if (pool != null) {
                pool.score(equation, inputs, x, variance, present, n);
            } else if (present) {
                batch.noise.addCell(pattern, equation.series, variance, cell, work.density, n);
            }
            if (learns) {
                absorb(equation, batch.noise, n);
            }
        }
        if (learns) {
            keepRegressors();
        }
    }

    private void projectUniform(Inputs inputs, boolean learns, int n) {
        double[] x = work.uniform;
        for (int j = 0; j < terms.size(); j++) {
            x[j] = terms.sources[j].value(inputs, scales, 0);
        }
        if (learns) {
            covariance.learn(x, noise, work.gain, work.variance, work, n);
        } else if (!work.onePass) {
            covariance.project(x, noise, n);
        }
    }

    private void project(double[][] x, boolean learns, int n) {
        if (learns) {
            covariance.learn(x, noise, work.gain, work.variance, work, n);
        } else if (!work.onePass) {
            covariance.project(x, noise, n);
        }
    }

    private void findMean(Equation equation, double[][] x, double[] correlation, int n) {
        double[] start = work.zeros;
        if (correlated) {
            SlotArrays.addProduct(start, correlation, equation.previous, equation.mean, n);
            start = equation.mean;
        }
        SlotArrays.dot(start, equation.coefficients, x, terms.size(), equation.mean, n);
    }

    private double[][] regressors(Inputs inputs, int n) {
        for (int j = 0; j < terms.size(); j++) {
            work.regressors[j] = terms.sources[j].values(inputs, scales, n, work.buffers[j]);
        }
        return work.regressors;
    }

    private double[][] differencedRegressors(Inputs inputs, double[] correlation, int n) {
        // The intercept comes first, and was 1 at every row.
        differenceIntercept(correlation, terms.noiseWeight, work.buffers[0], noise, n);
        for (int j = 1; j < terms.size(); j++) {
            double[] values = terms.sources[j].values(inputs, scales, n, latest[j]);
            SlotArrays.subtractProduct(values, correlation, previous[j], work.buffers[j], n);
        }
        return work.buffers;
    }

    private static void differenceIntercept(double[] correlation, double weight, double[] x, double[] noise, int n) {
        for (int i = 0; i < n; i++) {
            double rho = correlation[i];
            x[i] = 1 - rho;
            noise[i] = weight * (1 - rho * rho);
        }
    }

    /** The second of two passes: learns from the row last scored, in which every cell of this block was present. */
    void absorb(NoisePosterior noisePosterior, int n) {
        covariance.ignore(work.skipped);
        covariance.update(noise, work.gain, work, n); // (4)
        for (int e = 0; e < equations.size(); e++) {
            absorb(equations.get(e), noisePosterior, n);
        }
        keepRegressors();
    }

    private void absorb(Equation equation, NoisePosterior noisePosterior, int n) {
        Residuals cell = equation.residuals;
        equation.record(work.skipped, n);
        SlotArrays.move(equation.coefficients, work.gain, cell.step, n); // (5)
        for (int j = 0; j < equation.loadings.length; j++) {
            SlotArrays.move(equation.loadings[j], work.gain, cell.loadingSteps[j], n);
        }
        noisePosterior.absorbCell(equation.series, cell, n); // (6)
    }

    private void keepRegressors() {
        for (int j = 1; j < previous.length; j++) {
            double[] old = previous[j];
            work.skipped.keep(old, latest[j]);
            previous[j] = latest[j];
            latest[j] = old;
        }
    }

    /** Returns one slot's regressors for a later row whose error has this correlation with the last learned from. */
    double[] regressorsAt(Inputs inputs, double correlation, int slot) {
        double[] x = terms.at(inputs, scales, slot);
        for (int j = 0; j < previous.length; j++) {
            x[j] -= correlation * (j == 0 ? 1 : previous[j][slot]);
        }
        return x;
    }
}
