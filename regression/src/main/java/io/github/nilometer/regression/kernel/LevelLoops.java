package io.github.nilometer.regression.kernel;

/**
 * The conjugate update of a regression on an intercept alone, fused into two loops. The general kernels spend their
 * time there on starting loops, and make a row take 1.7 times as long.
 */
public final class LevelLoops {
    private LevelLoops() {}

    /** Writes the volume h B G(a) and the tail 1 + e² / hB of a value, where h = weight + variance. */
    public static void terms(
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

    /** Learns a value by slot: F ← F weight / h, m ← m + F e / h and B ← B + e² / h. */
    public static void learn(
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
    public static void learnAlike(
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
