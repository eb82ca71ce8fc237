package io.github.nilometer.models.bvar.line;

/**
 * Takes all lanes of {@link Forms} through one row. Each loop is short, has no branch and reads its arrays at one index,
 * which is what the JIT needs to use vector instructions. Choices are therefore made by multiplying with 0 or 1.
 */
final class FormStep {
    /**
     * An outlier leaves the line alone, and counts for the noise as if it lay this many standard deviations out.
     * Otherwise a segment that began quietly would take all wider noise for outliers, and never learn better.
     */
    private static final double CLIPPED = 3;

    /** The number of arrays that it keeps from scoring a row until it learns it. */
    static final int STEP_ARRAYS = 5;

    final double[] mean;

    /** Of the value just scored, times the prior chance that it is no outlier. */
    final double[] density;

    private final Forms forms;
    private final Scratch scratch;

    // The prediction's variance, and its covariances with the line, as multiples of σ².
    private final double[] variance;
    private final double[] withLevel;
    private final double[] withSlope;

    FormStep(Forms forms, Scratch scratch) {
        this.forms = forms;
        this.scratch = scratch;
        int lanes = forms.weight.length;
        mean = new double[lanes];
        density = new double[lanes];
        variance = new double[lanes];
        withLevel = new double[lanes];
        withSlope = new double[lanes];
    }

    void predictMeans(int n) {
        means(forms.level, forms.slope, forms.latest, forms.carry, forms.gap, mean, n);
    }

    private static void means(
            double[] level, double[] slope, double[] latest, double[] carry, double[] gap, double[] mean, int n) {
        for (int i = 0; i < n; i++) {
            mean[i] = level[i] + carry[i] * (latest[i] - level[i] + gap[i] * slope[i]);
        }
    }

    /** Sets the densities of a value, after {@link #predictMeans}. An empty lane then needs {@link #scoreEmpty}. */
    void score(double value, double leastVariance, double kept, int n) {
        project(forms.levelVariance, forms.covariance, forms.carry, forms.gap, withLevel, n);
        project(forms.covariance, forms.slopeVariance, forms.carry, forms.gap, withSlope, n);
        variances(withLevel, withSlope, forms.carry, forms.gap, variance, n);
        double[] ratios = scratch.first;
        precisions(variance, forms.squares, forms.shape, 2 * leastVariance, ratios, n);
        peaks(value, kept, mean, forms.normaliser, ratios, density, n);
        scratch.powers.multiply(ratios, forms.shape, density, n);
    }

    private static void project(double[] ofLevel, double[] ofSlope, double[] carry, double[] gap, double[] out, int n) {
        for (int i = 0; i < n; i++) {
            out[i] = (1 - carry[i]) * ofLevel[i] + carry[i] * gap[i] * ofSlope[i];
        }
    }

    private static void variances(
            double[] withLevel, double[] withSlope, double[] carry, double[] gap, double[] variance, int n) {
        for (int i = 0; i < n; i++) {
            variance[i] = (1 - carry[i]) * (1 + carry[i] + withLevel[i]) + carry[i] * gap[i] * withSlope[i];
        }
    }

    private static void precisions(
            double[] variance, double[] squares, double[] shape, double least, double[] precision, int n) {
        for (int i = 0; i < n; i++) {
            precision[i] = 1 / (variance[i] * Math.max(squares[i], least * shape[i]));
        }
    }

    /** Turns each precision, 1 / width, into 1 + error² / width. */
    private static void peaks(
            double value, double kept, double[] mean, double[] normaliser, double[] precision, double[] peak, int n) {
        for (int i = 0; i < n; i++) {
            double error = value - mean[i];
            double inverse = precision[i];
            peak[i] = kept * normaliser[i] * Math.sqrt(inverse);
            precision[i] = 1 + error * inverse * error;
        }
    }

    void scoreEmpty(int lane, double value, double kept) {
        double scale = forms.latest[lane];
        double distance = (value - mean[lane]) / scale;
        density[lane] = kept / (Math.PI * scale * (1 + distance * distance));
    }

    /** Adds the row just scored to the gradients. Under the floor the prior has no say. */
    void differentiate(double value, double leastVariance, double wild, int n) {
        for (int i = 0; i < n; i++) {
            double squares = forms.squares[i];
            if (!forms.isEmpty(i) && squares >= 2 * forms.shape[i] * leastVariance) {
                double square = (value - mean[i]) * (value - mean[i]);
                double pull = (2 * forms.shape[i] + 1) * square / (variance[i] * squares + square) - 1;
                double ordinary = wild > 0 ? density[i] / (density[i] + wild) : 1;
                forms.gradient[i] += ordinary * forms.priorSquares[i] / squares * pull;
            }
        }
    }

    /** Prepares an empty lane so that {@link #learn} only centres it on the value.  */
    void centre(int lane, double value) {
        forms.level[lane] = value;
        mean[lane] = value;
        withLevel[lane] = 0;
        withSlope[lane] = 0;
        density[lane] = Double.POSITIVE_INFINITY;
    }

    /** Learns the value just scored. A lane whose density is below {@code wild} takes it for an outlier. */
    void learn(double value, double wild, int n) {
        double[] aside = scratch.first;
        double[] gain = scratch.second;
        double[] step = scratch.third;
        judge(density, wild, aside, n);
        gains(value, aside, variance, mean, gain, step, n);
        moveLine(withLevel, withSlope, step, forms.level, forms.slope, n);
        narrow(withLevel, withSlope, gain, forms.covariance, forms.slopeVariance, n);
        moveCovariances(withLevel, gain, forms.levelVariance, forms.covariance, forms.slopeVariance, n);
        addSquares(value, mean, step, aside, forms.shape, forms.squares, n);
        raiseShapes(forms.gap, forms.shape, forms.normaliser, n);
        remember(value, aside, forms.latest, forms.gap, n);
        decay(aside, scratch.autocorrelation, forms.carry, n);
    }

    private static void judge(double[] density, double wild, double[] aside, int n) {
        for (int i = 0; i < n; i++) {
            aside[i] = Math.min(1, Math.max(0, wild - density[i]) * Double.MAX_VALUE);
        }
    }

    private static void gains(
            double value, double[] aside, double[] variance, double[] mean, double[] gain, double[] step, int n) {
        for (int i = 0; i < n; i++) {
            double precision = (1 - aside[i]) / variance[i];
            gain[i] = precision;
            step[i] = precision * (value - mean[i]);
        }
    }

    private static void moveLine(
            double[] withLevel, double[] withSlope, double[] step, double[] level, double[] slope, int n) {
        for (int i = 0; i < n; i++) {
            double size = step[i];
            double rise = slope[i] + withSlope[i] * size;
            level[i] += withLevel[i] * size + rise;
            slope[i] = rise;
        }
    }

    private static void narrow(
            double[] withLevel, double[] withSlope, double[] gain, double[] covariance, double[] slopeVariance, int n) {
        for (int i = 0; i < n; i++) {
            double onSlope = withSlope[i];
            double scaled = onSlope * gain[i];
            covariance[i] -= withLevel[i] * scaled;
            slopeVariance[i] -= onSlope * scaled;
        }
    }

    private static void moveCovariances(
            double[] withLevel,
            double[] gain,
            double[] levelVariance,
            double[] covariance,
            double[] slopeVariance,
            int n) {
        for (int i = 0; i < n; i++) {
            double before = covariance[i];
            double after = before + slopeVariance[i];
            levelVariance[i] += before + after - withLevel[i] * gain[i] * withLevel[i];
            covariance[i] = after;
        }
    }

    private static void addSquares(
            double value, double[] mean, double[] step, double[] aside, double[] shape, double[] squares, int n) {
        for (int i = 0; i < n; i++) {
            squares[i] += step[i] * (value - mean[i]) + aside[i] * (CLIPPED * CLIPPED / 2) * squares[i] / shape[i];
        }
    }

    // Γ(a + 1) / Γ(a + ½) = a / (Γ(a + ½) / Γ(a)). A first value does not count.
    private static void raiseShapes(double[] gap, double[] shape, double[] normaliser, int n) {
        for (int i = 0; i < n; i++) {
            double counts = Math.min(gap[i], 1);
            double before = shape[i];
            normaliser[i] = counts * before / (Math.PI * normaliser[i]) + (1 - counts) * normaliser[i];
            shape[i] = before + 0.5 * counts;
        }
    }

    private static void remember(double value, double[] aside, double[] latest, double[] gap, int n) {
        for (int i = 0; i < n; i++) {
            double stays = aside[i];
            latest[i] = stays * latest[i] + (1 - stays) * value;
            gap[i] = stays * gap[i] + 1;
        }
    }

    private static void decay(double[] aside, double[] autocorrelation, double[] carry, int n) {
        for (int i = 0; i < n; i++) {
            carry[i] = autocorrelation[i] * (aside[i] * (carry[i] + Forms.NEGLIGIBLE) + (1 - aside[i]));
        }
    }
}
