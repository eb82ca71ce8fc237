package io.github.nilometer.models.bvar.line;

/**
 * Takes all components of {@link LineRegressions} through one row. In that class's symbols, with e = y − ρ y' − h'm:
 *
 * <pre>
 * predict   v = 1 − d + h'V h,   p(y) = Γ(a + ½) / (Γ(a) √(π v s)) · (1 + e² / (v s))^−(a + ½)
 * learn     m += V h e / v,   V −= V h h'V / v,   s += e² / v,   a += ½
 * move on   m = F m,   V = F V F',   where F adds the slope to the level
 * remember  K = (w − d) / (1 − d),   k = K / (K + (1 − K) ρ),   y' += k (y − y'),   g = (1 − k) g + 1,
 *           ρ = φ (K + (1 − K) ρ),   d = φ² (d + K (w − d))
 * </pre>
 *
 * <p>An outlier has no say in m and V, and its K is 0. Under a floor f, the prediction takes s to be at least 2 a f².
 *
 * <p>Each loop is short, has no branch and reads its arrays at one index, which is what the JIT needs to use vector
 * instructions. Choices are therefore made by multiplying with 0 or 1.
 */
final class KalmanStep {
    /** With more, the next update of d would cancel to rounding. */
    private static final double GREATEST_DOUBT = 1e4;

    /** The number of arrays that it keeps from scoring a row until it learns it. */
    static final int STEP_ARRAYS = 5;

    final double[] mean;

    /** Of the value just scored, times the prior chance that it is no outlier. */
    final double[] density;

    private final LineRegressions lines;
    private final Workspace workspace;

    // v, and the two entries of V h.
    private final double[] variance;
    private final double[] withLevel;
    private final double[] withSlope;

    KalmanStep(LineRegressions lines, Workspace workspace) {
        this.lines = lines;
        this.workspace = workspace;
        int size = lines.weight.length;
        mean = new double[size];
        density = new double[size];
        variance = new double[size];
        withLevel = new double[size];
        withSlope = new double[size];
    }

    void predictMeans(int n) {
        means(lines.level, lines.slope, lines.latest, lines.memory, lines.gap, mean, n);
    }

    private static void means(
            double[] level, double[] slope, double[] latest, double[] memory, double[] gap, double[] mean, int n) {
        for (int i = 0; i < n; i++) {
            mean[i] = level[i] + memory[i] * (latest[i] - level[i] + gap[i] * slope[i]);
        }
    }

    /** Sets the densities of a value, after {@link #predictMeans}. An empty component then needs {@link #scoreEmpty}. */
    void score(double value, double leastVariance, double ordinaryChance, int n) {
        project(lines.levelVariance, lines.covariance, lines.memory, lines.gap, withLevel, n);
        project(lines.covariance, lines.slopeVariance, lines.memory, lines.gap, withSlope, n);
        variances(withLevel, withSlope, lines.memory, lines.gap, lines.explained, variance, n);
        double[] ratios = workspace.first;
        precisions(variance, lines.squares, lines.shape, 2 * leastVariance, ratios, n);
        peaks(value, ordinaryChance, mean, lines.normaliser, ratios, density, n);
        workspace.logs.multiplyByTails(ratios, lines.shape, density, n);
    }

    private static void project(
            double[] ofLevel, double[] ofSlope, double[] memory, double[] gap, double[] out, int n) {
        for (int i = 0; i < n; i++) {
            out[i] = (1 - memory[i]) * ofLevel[i] + memory[i] * gap[i] * ofSlope[i];
        }
    }

    private static void variances(
            double[] withLevel,
            double[] withSlope,
            double[] memory,
            double[] gap,
            double[] explained,
            double[] variance,
            int n) {
        for (int i = 0; i < n; i++) {
            variance[i] = 1 - explained[i] + (1 - memory[i]) * withLevel[i] + memory[i] * gap[i] * withSlope[i];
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
            double value,
            double ordinaryChance,
            double[] mean,
            double[] normaliser,
            double[] precision,
            double[] peak,
            int n) {
        for (int i = 0; i < n; i++) {
            double error = value - mean[i];
            double inverse = precision[i];
            peak[i] = ordinaryChance * normaliser[i] * Math.sqrt(inverse);
            precision[i] = 1 + error * inverse * error;
        }
    }

    void scoreEmpty(int at, double value, double ordinaryChance) {
        double scale = lines.latest[at];
        double distance = (value - mean[at]) / scale;
        density[at] = ordinaryChance / (Math.PI * scale * (1 + distance * distance));
    }

    /** Adds the row just scored to the gradients. That is (s₀ / s) ((2a + 1) e² / (v s + e²) − 1), and 0 under the floor. */
    void differentiate(double value, double leastVariance, double outlierDensity, int n) {
        for (int i = 0; i < n; i++) {
            double squares = lines.squares[i];
            if (!lines.isEmpty(i) && squares >= 2 * lines.shape[i] * leastVariance) {
                double square = (value - mean[i]) * (value - mean[i]);
                double pull = (2 * lines.shape[i] + 1) * square / (variance[i] * squares + square) - 1;
                double ordinary = outlierDensity > 0 ? density[i] / (density[i] + outlierDensity) : 1;
                lines.gradient[i] += ordinary * lines.priorSquares[i] / squares * pull;
            }
        }
    }

    /** Prepares an empty component so that {@link #learn} only centres it on the value.  */
    void centre(int at, double value) {
        lines.level[at] = value;
        mean[at] = value;
        withLevel[at] = 0;
        withSlope[at] = 0;
        density[at] = Double.POSITIVE_INFINITY;
    }

    /**
     * Learns the value just scored. A component whose density is below {@code outlierDensity} takes it for an outlier, and
     * counts it for the noise as if its square were {@code outlierSquare} variances.
     */
    void learn(double value, double outlierDensity, double outlierSquare, double shocks, int n) {
        double[] outlier = workspace.first;
        double[] gain = workspace.second;
        double[] step = workspace.third;
        judge(density, outlierDensity, outlier, n);
        gains(value, outlier, variance, mean, gain, step, n);
        moveLine(withLevel, withSlope, step, lines.level, lines.slope, n);
        narrow(withLevel, withSlope, gain, lines.covariance, lines.slopeVariance, n);
        moveCovariances(withLevel, gain, lines.levelVariance, lines.covariance, lines.slopeVariance, n);
        addSquares(value, mean, step, outlier, outlierSquare, lines.shape, lines.squares, n);
        raiseShapes(lines.gap, lines.shape, lines.normaliser, n);
        if (shocks > 0) {
            doubt(value, shocks, outlier, n);
        }
        explain(outlier, workspace.autocorrelation, workspace.share, lines.explained, gain, n);
        decay(workspace.autocorrelation, lines.memory, gain, n);
        remember(value, gain, lines.latest, lines.gap, n);
    }

    // 1 if the outlier density is the larger, and otherwise 0
    private static void judge(double[] density, double outlierDensity, double[] outlier, int n) {
        for (int i = 0; i < n; i++) {
            outlier[i] = Math.min(1, Math.max(0, outlierDensity - density[i]) * Double.MAX_VALUE);
        }
    }

    // 1 / v and e / v, or 0 for an outlier
    private static void gains(
            double value, double[] outlier, double[] variance, double[] mean, double[] gain, double[] step, int n) {
        for (int i = 0; i < n; i++) {
            double precision = (1 - outlier[i]) / variance[i];
            gain[i] = precision;
            step[i] = precision * (value - mean[i]);
        }
    }

    // m = F (m + V h e / v)
    private static void moveLine(
            double[] withLevel, double[] withSlope, double[] step, double[] level, double[] slope, int n) {
        for (int i = 0; i < n; i++) {
            double size = step[i];
            double rise = slope[i] + withSlope[i] * size;
            level[i] += withLevel[i] * size + rise;
            slope[i] = rise;
        }
    }

    // The slope's column of V −= V h h'V / v
    private static void narrow(
            double[] withLevel, double[] withSlope, double[] gain, double[] covariance, double[] slopeVariance, int n) {
        for (int i = 0; i < n; i++) {
            double onSlope = withSlope[i];
            double scaled = onSlope * gain[i];
            covariance[i] -= withLevel[i] * scaled;
            slopeVariance[i] -= onSlope * scaled;
        }
    }

    // The rest of that, and V = F V F'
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
            double value,
            double[] mean,
            double[] step,
            double[] outlier,
            double outlierSquare,
            double[] shape,
            double[] squares,
            int n) {
        for (int i = 0; i < n; i++) {
            squares[i] += step[i] * (value - mean[i]) + outlier[i] * (outlierSquare / 2) * squares[i] / shape[i];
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

    /** An outlier may be a jump of the AR(1) process, so that process is now as unsure as the outlier is far: d −= e² / σ². */
    private void doubt(double value, double shocks, double[] outlier, int n) {
        for (int i = 0; i < n; i++) {
            if (outlier[i] > 0) {
                double jump = shocks * (value - mean[i]);
                lines.explained[i] -= Math.min(GREATEST_DOUBT, jump * jump * 2 * lines.shape[i] / lines.squares[i]);
            }
        }
    }

    // K and d
    private static void explain(
            double[] outlier, double[] autocorrelation, double[] share, double[] explained, double[] gain, int n) {
        for (int i = 0; i < n; i++) {
            double open = (1 - outlier[i]) * (share[i] - explained[i]);
            double taken = open / (1 - explained[i]);
            double phi = autocorrelation[i];
            explained[i] = phi * phi * (explained[i] + taken * open + LineRegressions.NEGLIGIBLE);
            gain[i] = taken;
        }
    }

    // ρ, and k in place of K
    private static void decay(double[] autocorrelation, double[] memory, double[] gain, int n) {
        for (int i = 0; i < n; i++) {
            double total = gain[i] + (1 - gain[i]) * (memory[i] + LineRegressions.NEGLIGIBLE);
            memory[i] = autocorrelation[i] * total;
            gain[i] /= total;
        }
    }

    private static void remember(double value, double[] gain, double[] latest, double[] gap, int n) {
        for (int i = 0; i < n; i++) {
            double stays = 1 - gain[i];
            latest[i] = stays * latest[i] + gain[i] * value;
            gap[i] = stays * gap[i] + 1;
        }
    }
}
