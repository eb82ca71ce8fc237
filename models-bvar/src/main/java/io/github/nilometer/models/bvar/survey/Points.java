package io.github.nilometer.models.bvar.survey;

import java.util.Arrays;
import java.util.function.IntPredicate;

/** A series' values with their rows, without those that are missing or spikes. */
final class Points {
    /** The noise is measured in blocks of this many rows, so that a noisy stretch is not taken for spikes. */
    private static final int BLOCK = 32;

    /** A spike lies this many local standard deviations from the median of five. */
    private static final double SPIKE = 4;

    /** The median distance between two standard normal values. */
    private static final double MEDIAN_DISTANCE = 0.954;

    final double[] rows;
    final double[] values;

    private Points(double[] rows, double[] values) {
        this.rows = rows;
        this.values = values;
    }

    static Points of(double[] series) {
        double[] rows = new double[series.length];
        Arrays.setAll(rows, row -> row);
        Points present = new Points(rows, series).filter(row -> !Double.isNaN(series[row]));
        return present.size() < 5 ? present : present.withoutSpikes();
    }

    int size() {
        return values.length;
    }

    private Points filter(IntPredicate wanted) {
        double[] keptRows = new double[size()];
        double[] kept = new double[size()];
        int count = 0;
        for (int i = 0; i < size(); i++) {
            if (wanted.test(i)) {
                keptRows[count] = rows[i];
                kept[count++] = values[i];
            }
        }
        return new Points(Arrays.copyOf(keptRows, count), Arrays.copyOf(kept, count));
    }

    private Points withoutSpikes() {
        double[] noise = new double[Math.max(1, size() / BLOCK)];
        Arrays.setAll(
                noise, block -> localNoise(block * BLOCK, block == noise.length - 1 ? size() : (block + 1) * BLOCK));
        return filter(i -> {
            int block = Math.min(i / BLOCK, noise.length - 1);
            double beside = Math.max(noise[Math.max(0, block - 1)], noise[Math.min(noise.length - 1, block + 1)]);
            return !isSpike(i, SPIKE * Math.max(noise[block], beside));
        });
    }

    /** A value is beyond the limit from the median of five if three of the five are, on one side of it. */
    private boolean isSpike(int i, double limit) {
        int first = Math.max(0, Math.min(i - 2, size() - 5));
        int above = 0;
        int below = 0;
        for (int j = first; j < first + 5; j++) {
            above += values[j] - values[i] > limit ? 1 : 0;
            below += values[i] - values[j] > limit ? 1 : 0;
        }
        return above >= 3 || below >= 3;
    }

    /** Where most neighbours are tied, half the least step stands for the noise, if there are several steps. */
    private double localNoise(int from, int to) {
        double[] distances = new double[to - from - 1];
        for (int i = 0; i < distances.length; i++) {
            distances[i] = Math.abs(values[from + i + 1] - values[from + i]);
        }
        Arrays.sort(distances);
        int middle = distances.length / 2;
        int step = middle;
        while (step < distances.length - 3 && distances[step] == 0) {
            step++;
        }
        return step == middle ? distances[middle] / MEDIAN_DISTANCE : distances[step] / 2;
    }

    /** Returns the typical standard deviation of the noise, if it is white: steps hardly disturb the differences. */
    double roughness() {
        int blocks = Math.max(1, size() / BLOCK);
        double squares = 0;
        // A few dozen blocks are enough.
        int stride = 1 + blocks / 32;
        int used = 0;
        for (int block = 0; block < blocks; block += stride, used++) {
            double noise = localNoise(block * BLOCK, block == blocks - 1 ? size() : (block + 1) * BLOCK);
            squares += noise * noise;
        }
        return Math.sqrt(squares / used);
    }

    /** Moves and scales the values to mean 0 and variance 1, and returns their standard deviation before. */
    double standardise() {
        double first = size() == 0 ? 0 : values[0];
        double mean = 0;
        double largest = Double.MIN_NORMAL;
        for (double value : values) {
            mean += (value - first) / size();
            largest = Math.max(largest, Math.abs(value - first));
        }
        double squares = 0;
        for (int i = 0; i < size(); i++) {
            values[i] = (values[i] - first - mean) / largest;
            squares += values[i] * values[i];
        }
        double deviation = squares > 0 ? Math.sqrt(squares / size()) : 0;
        for (int i = 0; deviation > 0 && i < size(); i++) {
            values[i] /= deviation;
        }
        return deviation * largest;
    }

    /** Returns the usual number of rows from one value to the next. */
    double spacing() {
        if (rows[size() - 1] - rows[0] < 1.5 * size()) {
            return 1;
        }
        double[] gaps = new double[size() - 1];
        Arrays.setAll(gaps, i -> rows[i + 1] - rows[i]);
        Arrays.sort(gaps);
        return gaps[gaps.length / 2];
    }
}
