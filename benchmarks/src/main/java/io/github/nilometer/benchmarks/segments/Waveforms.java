package io.github.nilometer.benchmarks.segments;

import java.util.Arrays;
import java.util.Random;

/** Signals whose period, noise and phase are drawn at random. */
public enum Waveforms {
    /** Noise is 3% to 60% of the amplitude. */
    NOISY_SINE,
    /** An AR(2) whose roots have a modulus of 0.95 to 0.995. */
    RESONANCE,
    /** Normal. */
    WHITE_NOISE,
    /** Narrow pulses, whose gaps vary by 2% to 10%. */
    PULSE_TRAIN;

    /** What can be planted. Each is as large as the plot would show at a glance. */
    public enum Change {
        /** The level rises by the standard deviation. */
        LEVEL,
        /** The signal doubles. */
        AMPLITUDE,
        /** The period shrinks by a third. */
        PERIOD,
        /** White noise of half the standard deviation is added. */
        ROUGHNESS
    }

    /** Returns a steady signal. */
    public double[] steady(long seed, int rows) {
        return changing(seed, rows, Change.LEVEL, rows);
    }

    /** Returns a signal that changes at a row. The wave goes on through the change without a jump of its phase. */
    public double[] changing(long seed, int rows, Change change, int at) {
        Random random = new Random(seed * 7919 + name().hashCode());
        double period = 12 * Math.pow(10, random.nextDouble());
        double kind = random.nextDouble();
        double phase = random.nextDouble();
        double pace = 1;
        double[] past = new double[2];
        double[] x = new double[rows];
        for (int t = -2000; t < rows; t++) {
            double step = (change == Change.PERIOD && t >= at ? 1.5 : 1) / period;
            phase += step * pace;
            if (phase >= 1) {
                phase -= 1;
                pace = this == PULSE_TRAIN ? 1 / (1 + (0.02 + 0.08 * kind) * random.nextGaussian()) : 1;
            }
            double noise = random.nextGaussian();
            double modulus = 1 - 0.005 * Math.pow(10, kind);
            double value = switch (this) {
                case NOISY_SINE -> Math.sin(2 * Math.PI * phase) + 0.03 * Math.pow(20, kind) * noise;
                case RESONANCE ->
                    2 * modulus * Math.cos(2 * Math.PI * step) * past[0] - modulus * modulus * past[1] + noise;
                case WHITE_NOISE -> noise;
                case PULSE_TRAIN -> Math.exp(-Math.pow((phase - 0.5) / 0.05, 2)) + 0.05 * noise;
            };
            past[1] = past[0];
            past[0] = value;
            x[Math.max(0, t)] = value;
        }
        double mean = Arrays.stream(x).average().orElse(0);
        double deviation =
                Math.sqrt(Arrays.stream(x).map(v -> (v - mean) * (v - mean)).sum() / rows);
        for (int t = at; t < rows; t++) {
            x[t] += switch (change) {
                case LEVEL -> deviation;
                case AMPLITUDE -> x[t] - mean;
                case PERIOD -> 0;
                case ROUGHNESS -> 0.5 * deviation * random.nextGaussian();
            };
        }
        return x;
    }
}
