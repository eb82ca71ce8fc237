package io.github.nilometer.transforms.season.survey;

import io.github.nilometer.transforms.season.fit.Readings;
import io.github.nilometer.transforms.season.fit.Robust;
import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.function.DoublePredicate;
import org.apache.commons.math3.transform.DftNormalization;
import org.apache.commons.math3.transform.FastFourierTransformer;
import org.apache.commons.math3.transform.TransformType;

/**
 * Finds a candidate for a cycle: a frequency whose power stands far above that of its neighbours. The periodogram is
 * that of clipped differences, in which steps and trends leave little, and the colour of the noise cancels in the ratio.
 */
final class SpectralLine {
    private static final int MOST_VALUES = 1 << 15;

    /** The number of frequencies on either side that give the noise's power. */
    private static final int NEIGHBOURS = 24;

    /** The mean of an exponential variable over its geometric mean: e to the power of Euler's constant. */
    private static final double MEAN_PER_GEOMETRIC = 1.781;

    private SpectralLine() {}

    /** Returns the period, in rows, of the slowest strong line that is not ruled out. */
    static OptionalDouble find(Readings readings, DoublePredicate isKnown) {
        long steps = (readings.step(readings.size() - 1) - readings.step(0)) / readings.stride() + 1;
        int span = (int) Math.max(2, Math.min(steps, Math.min(MOST_VALUES, 4L * readings.size())));
        double[] power = periodogram(readings, span);
        int length = 2 * (power.length - 1);
        double[] logSums = new double[power.length + 1];
        for (int k = 1; k < power.length; k++) {
            logSums[k + 1] = logSums[k] + Math.log(power[k] + Double.MIN_NORMAL);
        }
        // Noise exceeds its mean power t times over with chance e^−t at each frequency.
        double clear = MEAN_PER_GEOMETRIC * (Math.log(span) + 5);
        double[] amplitudes = new double[power.length];
        double strongest = 0;
        for (int k = Math.max(2, 2 * length / span); k < power.length; k++) {
            int from = Math.max(1, k - NEIGHBOURS);
            int to = Math.min(power.length, k + NEIGHBOURS + 1);
            if (power[k] > power[k - 1]
                    && (k + 1 == power.length || power[k] >= power[k + 1])
                    && power[k] > clear * Math.exp((logSums[to] - logSums[from]) / (to - from))
                    && !isKnown.test((double) length * readings.stride() / k)) {
                // Differences multiply an amplitude by 2 sin(ω / 2).
                amplitudes[k] = Math.sqrt(power[k]) / Math.sin(Math.PI * k / length);
                strongest = Math.max(strongest, amplitudes[k]);
            }
        }
        // The harmonics of a narrow pulse are all about as strong, and the slowest is the cycle itself.
        for (int k = 1; k < power.length; k++) {
            if (amplitudes[k] > strongest / 2) {
                return OptionalDouble.of((double) length * readings.stride() / (k + offCentre(power, k)));
            }
        }
        return OptionalDouble.empty();
    }

    private static double[] periodogram(Readings readings, int span) {
        double[] differences = Robust.differences(readings.values());
        double drift = Robust.median(differences);
        Arrays.setAll(differences, i -> differences[i] - drift);
        double scale = Robust.scale(differences);
        double limit = scale > 0 ? 6 * scale : Double.POSITIVE_INFINITY;
        double[][] parts = new double[2][Integer.highestOneBit(3 * span / 2) * 2];
        for (int i = 0; i < differences.length; i++) {
            long place = Math.round((double) (readings.step(i) - readings.step(0)) / readings.stride());
            if (place >= 0 && place < span) {
                parts[0][(int) place] = Robust.clip(differences[i], limit);
            }
        }
        FastFourierTransformer.transformInPlace(parts, DftNormalization.STANDARD, TransformType.FORWARD);
        double[] power = new double[parts[0].length / 2 + 1];
        Arrays.setAll(power, k -> parts[0][k] * parts[0][k] + parts[1][k] * parts[1][k]);
        return power;
    }

    /** Returns how far from a peak the parabola through it and its neighbours has its top. */
    private static double offCentre(double[] power, int peak) {
        if (peak + 1 == power.length) {
            return 0;
        }
        double before = Math.sqrt(power[peak - 1]);
        double after = Math.sqrt(power[peak + 1]);
        return (before - after) / (2 * (before - 2 * Math.sqrt(power[peak]) + after));
    }
}
