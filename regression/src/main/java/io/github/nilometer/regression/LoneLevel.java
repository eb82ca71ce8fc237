package io.github.nilometer.regression;

/**
 * A short cut for one series with an intercept alone. There the general path spends its time starting loops, so this
 * does the same arithmetic on the same state in two. It serves rows with a value, from which every slot learns.
 */
final class LoneLevel {
    private final Frames frames;
    private final Workspace work;
    private final Cohort cohort;
    private final Equation equation;
    private final double weight;
    private final int group;
    private final double[] variance;
    private final double[][] traces;
    private final double[] squares;

    private final Logs volumeLogs;
    private final Logs tailLogs;
    private double latest;

    LoneLevel(Cohorts cohorts, SeparateNoise noise, Frames frames, Workspace work) {
        this.frames = frames;
        this.work = work;
        cohort = cohorts.of(0);
        equation = cohort.equations.get(0);
        weight = cohorts.blockOf(0).terms.noiseWeight;
        group = cohorts.blockOf(0).terms.groups[0];
        variance = cohorts.blockOf(0).factor.diagonal[0];
        traces = cohorts.blockOf(0).factor.traces;
        squares = noise.squares(0);

        volumeLogs = new Logs(work.capacity);
        tailLogs = new Logs(work.capacity);
    }

    static boolean serves(Design design) {
        return design.series == 1
                && design.terms(0).size() == 1
                && design.noise == NoiseKind.SEPARATE
                && design.autocorrelation == 0;
    }

    /** Opens a slot that keeps no traces. */
    void open(int slot, Prior prior) {
        cohort.open(slot, prior);
        variance[slot] = prior.variance(group);
        equation.coefficients[0][slot] = equation.priorMeans[0];
        equation.total[slot] = 0;
        squares[slot] = prior.squares();
    }

    void score(double value, double[] logDensity, int n) {
        Shape shape = cohort.shape;
        double[] level = equation.coefficients[0];
        latest = value;
        shape.rewind();
        if (frames.areUnit()) {
            terms(weight, variance, level, squares, shape.trialFactors(), value, work.first, work.second, n);
        } else {
            // The error of 0 from the level less the standardised value is the error of that value from the level.
            frames.standardise(0, value, equation.residuals.value, n);
            Lanes.subtract(level, equation.residuals.value, work.third, n);
            terms(weight, variance, work.third, squares, shape.trialFactors(), 0, work.first, work.second, n);
        }
        shape.step(n);
        Logs.setStudent(volumeLogs, work.first, tailLogs, work.second, shape.trialValues(), logDensity, n);
    }

    private static void terms(
            double weight,
            double[] variance,
            double[] level,
            double[] squares,
            double[] factor,
            double value,
            double[] volume,
            double[] tail,
            int n) {
        for (int i = 0; i < n; i++) {
            double error = value - level[i];
            double width = (weight + variance[i]) * squares[i];
            volume[i] = width * factor[i];
            tail[i] = 1 + error * error / width;
        }
    }

    /** Returns the weighted sum of the means for the row just scored, which are the levels. */
    double mixMeans(double[] weights, int n) {
        return frames.mix(0, weights, equation.coefficients[0], work.first, n);
    }

    void absorb(int n) {
        cohort.shape.commit(work.skipped);
        if (frames.areUnit()) {
            learnAlike(weight, variance, equation.coefficients[0], squares, equation.total, latest, n);
        } else {
            learn(weight, variance, equation.coefficients[0], squares, equation.residuals.value, n);
            Lanes.addMultiple(equation.total, 1, equation.residuals.value, n);
        }
        for (double[] trace : traces) {
            System.arraycopy(variance, 0, trace, 0, n);
        }
    }

    private static void learn(
            double weight, double[] variance, double[] level, double[] squares, double[] value, int n) {
        for (int i = 0; i < n; i++) {
            double before = variance[i];
            double mean = level[i];
            double error = value[i] - mean;
            double inverse = 1 / (weight + before);
            double step = error * inverse;
            variance[i] = before * inverse * weight;
            level[i] = mean + before * step;
            squares[i] += error * step;
        }
    }

    /** As {@link #learn}, where all slots see the same value. That leaves room in the loop for the total. */
    private static void learnAlike(
            double weight, double[] variance, double[] level, double[] squares, double[] total, double value, int n) {
        for (int i = 0; i < n; i++) {
            double before = variance[i];
            double mean = level[i];
            double error = value - mean;
            double inverse = 1 / (weight + before);
            double step = error * inverse;
            variance[i] = before * inverse * weight;
            level[i] = mean + before * step;
            squares[i] += error * step;
            total[i] += value;
        }
    }
}
