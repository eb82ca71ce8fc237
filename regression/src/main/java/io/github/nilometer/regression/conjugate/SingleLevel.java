package io.github.nilometer.regression.conjugate;

import io.github.nilometer.numerics.Logs;
import io.github.nilometer.regression.design.Design;
import io.github.nilometer.regression.design.NoiseStructure;
import io.github.nilometer.regression.design.Prior;
import io.github.nilometer.regression.design.SlotScales;
import io.github.nilometer.regression.kernel.LevelLoops;
import io.github.nilometer.regression.kernel.SlotArrays;

/** Takes one series with an intercept alone through {@link LevelLoops}, at rows from which every slot learns. */
final class SingleLevel {
    private final SlotScales scales;
    private final Workspace work;
    private final MissingPattern pattern;
    private final Equation equation;
    private final double weight;
    private final int group;
    private final double[] variance;
    private final double[][] traces;
    private final double[] squares;

    private final Logs volumeLogs;
    private final Logs tailLogs;
    private double latest;

    SingleLevel(MissingPatterns patterns, SeparateNoise noise, SlotScales scales, Workspace work) {
        this.scales = scales;
        this.work = work;
        pattern = patterns.of(0);
        equation = pattern.equations.get(0);
        weight = patterns.blockOf(0).terms.noiseWeight;
        group = patterns.blockOf(0).terms.groups[0];
        variance = patterns.blockOf(0).covariance.diagonal[0];
        traces = patterns.blockOf(0).covariance.traces;
        squares = noise.squares(0);

        volumeLogs = new Logs(work.capacity);
        tailLogs = new Logs(work.capacity);
    }

    static boolean serves(Design design) {
        return design.series == 1
                && design.own.get(0).size() == 1
                && design.noise == NoiseStructure.SEPARATE
                && design.autocorrelation == 0;
    }

    /** Opens a slot that keeps no traces. */
    void open(int slot, Prior prior) {
        pattern.open(slot, prior);
        variance[slot] = prior.variances[group];
        equation.coefficients[0][slot] = equation.priorMeans[0];
        equation.total[slot] = 0;
        squares[slot] = prior.squares();
    }

    void score(double value, double[] logDensity, int n) {
        NoiseShape shape = pattern.shape;
        double[] level = equation.coefficients[0];
        latest = value;
        shape.rewind();
        if (scales.areUnit()) {
            LevelLoops.terms(weight, variance, level, squares, shape.trialFactors(), value, work.first, work.second, n);
        } else {
            // The error of 0 from the level less the standardised value is the error of that value from the level.
            scales.standardise(0, value, equation.residuals.value, n);
            SlotArrays.subtract(level, equation.residuals.value, work.third, n);
            LevelLoops.terms(
                    weight, variance, work.third, squares, shape.trialFactors(), 0, work.first, work.second, n);
        }
        shape.step(n);
        Logs.setStudent(volumeLogs, work.first, tailLogs, work.second, shape.trialValues(), logDensity, n);
    }

    /** Returns the weighted sum of the means for the row just scored, which are the levels. */
    double mixMeans(double[] weights, int n) {
        return scales.mix(0, weights, equation.coefficients[0], work.first, n);
    }

    void absorb(int n) {
        pattern.shape.commit(work.skipped);
        if (scales.areUnit()) {
            LevelLoops.learnAlike(weight, variance, equation.coefficients[0], squares, equation.total, latest, n);
        } else {
            LevelLoops.learn(weight, variance, equation.coefficients[0], squares, equation.residuals.value, n);
            SlotArrays.addMultiple(equation.total, 1, equation.residuals.value, n);
        }
        for (double[] trace : traces) {
            System.arraycopy(variance, 0, trace, 0, n);
        }
    }
}
