package io.github.nilometer.transforms.season.follow;

import io.github.nilometer.transforms.season.fit.Robust;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;

/**
 * The noise at each phase, as a multiple of its root mean square over the cycle, and the level about which it lies.
 * The multiples are shrunk towards 1, and are exactly 1 unless they differ by more than chance.
 */
final class PhaseNoise {
    /** The number of rows that a bin remembers, and that the overall size does. */
    private static final double MEMORY = 100;

    /** The variance of a normal error's size, over its mean squared: π / 2 − 1. */
    private static final double SIZE_VARIANCE = 0.571;

    private static final double QUIETEST = 0.05;

    // Page's test for a step in the level: each row's allowance and the limit, in standard deviations.
    private static final double ALLOWANCE = 1;
    private static final double LIMIT = 5;

    private final double[] sizes;
    private final double[] counts;
    private final double[] widths;
    private double deviation;
    private double level = Double.NaN;
    private double levelWeight;
    private double rises;
    private double falls;

    PhaseNoise(int bins, double deviation) {
        this.deviation = deviation;
        sizes = new double[bins];
        counts = new double[bins];
        widths = new double[bins];
        Arrays.fill(widths, 1);
    }

    private int bin(double turns) {
        return Math.min(widths.length - 1, (int) ((turns - Math.floor(turns)) * widths.length));
    }

    double width(double turns) {
        return widths[bin(turns)];
    }

    /** Returns the standard deviation at a phase of width 1. */
    double deviation() {
        return deviation;
    }

    /** Returns the level of the last rows, which follows a step within three, or NaN before the first. */
    double level() {
        return level;
    }

    /** Starts a new run, near this level, with the widths that it has learned. */
    void rewind(double start) {
        level = start;
        levelWeight = 1;
        rises = 0;
        falls = 0;
    }

    /**
     * Learns from a value less its cycle.
     *
     * @param youth how much wider its error is for a profile that is still young
     * @param rise that of the level since the row before
     */
    void learn(double turns, double rest, double youth, double rise) {
        level = Double.isNaN(level) ? rest : level + rise;
        int bin = bin(turns);
        double width = widths[bin] * youth;
        double error = (rest - level) / (deviation * width);
        double size = Math.min(Math.abs(error), 5);
        counts[bin] = Math.min(MEMORY, counts[bin] + 1);
        sizes[bin] += (size * widths[bin] - sizes[bin]) / counts[bin];
        deviation = Math.max(1e-140, deviation * (1 + (size * Math.sqrt(Math.PI / 2) - 1) / MEMORY));

        double held = Robust.clip(error, 3);
        rises = Math.max(0, rises + held - ALLOWANCE);
        falls = Math.max(0, falls - held - ALLOWANCE);
        if (Math.max(rises, falls) > LIMIT) {
            rewind(rest);
        } else {
            double weight = 1 / Math.max(0.1, width * width);
            levelWeight = Math.min(levelWeight, MEMORY / 2) + weight;
            level += held * deviation * width * weight / levelWeight;
        }
    }

    /** Sets the widths from the sizes so far, by James and Stein's rule on their logs. */
    void endCycle() {
        double usual = Arrays.stream(sizes).max().orElseThrow();
        double[] logs = new double[sizes.length];
        double known = 0;
        double mean = 0;
        double chance = 0;
        for (int bin = 0; bin < sizes.length; bin++) {
            if (counts[bin] >= 3 && usual > 0) {
                logs[bin] = Math.log(Math.max(sizes[bin], QUIETEST * usual));
                mean += (logs[bin] - mean) / ++known;
                chance += SIZE_VARIANCE / counts[bin];
            }
        }
        double scatter = 0;
        for (int bin = 0; bin < sizes.length; bin++) {
            logs[bin] = counts[bin] >= 3 ? logs[bin] - mean : 0;
            scatter += logs[bin] * logs[bin];
        }
        // The scatter is χ² by chance, and this is about its 99.9th percentile, with room for heavy tails.
        if (known < 2 || !(scatter > chance * (1.3 + 5 / Math.sqrt(known)))) {
            Arrays.fill(widths, 1);
            return;
        }
        double squares = 0;
        for (int bin = 0; bin < sizes.length; bin++) {
            widths[bin] = Math.exp((1 - chance / scatter) * logs[bin]);
            squares += counts[bin] >= 3 ? widths[bin] * widths[bin] / known : 0;
        }
        for (int bin = 0; bin < sizes.length; bin++) {
            widths[bin] = (float) (widths[bin] / Math.sqrt(squares));
        }
    }

    void save(DataOutput out) throws IOException {
        out.writeByte(widths.length);
        Numbers.write(out, deviation, level, levelWeight, rises, falls);
        for (int bin = 0; bin < widths.length; bin++) {
            out.writeDouble(sizes[bin]);
            out.writeByte((int) counts[bin]);
            out.writeFloat((float) widths[bin]);
        }
    }

    static PhaseNoise read(DataInput in) throws IOException {
        PhaseNoise noise = new PhaseNoise(in.readUnsignedByte(), in.readDouble());
        noise.level = in.readDouble();
        noise.levelWeight = in.readDouble();
        noise.rises = in.readDouble();
        noise.falls = in.readDouble();
        for (int bin = 0; bin < noise.widths.length; bin++) {
            noise.sizes[bin] = in.readDouble();
            noise.counts[bin] = in.readByte();
            noise.widths[bin] = in.readFloat();
        }
        return noise;
    }
}
