package io.github.nilometer.report.recording;

import java.util.Arrays;

/** The least and greatest value in each bucket of rows, so that thinning loses no spike. An empty bucket has NaN. */
public final class Extent {
    private final double[] least;
    private final double[] greatest;
    private final boolean[] hasGap;

    Extent(int capacity) {
        least = new double[capacity];
        greatest = new double[capacity];
        hasGap = new boolean[capacity];
        clearFrom(0);
    }

    void add(int bucket, double value) {
        hasGap[bucket] |= Double.isNaN(value);
        least[bucket] = lesser(least[bucket], value);
        greatest[bucket] = greater(greatest[bucket], value);
    }

    /** Merges the buckets in pairs, which frees the later half. */
    void halve() {
        int half = least.length / 2;
        for (int bucket = 0; bucket < half; bucket++) {
            least[bucket] = lesser(least[2 * bucket], least[2 * bucket + 1]);
            greatest[bucket] = greater(greatest[2 * bucket], greatest[2 * bucket + 1]);
            hasGap[bucket] = hasGap[2 * bucket] || hasGap[2 * bucket + 1];
        }
        clearFrom(half);
    }

    private void clearFrom(int bucket) {
        Arrays.fill(least, bucket, least.length, Double.NaN);
        Arrays.fill(greatest, bucket, least.length, Double.NaN);
        Arrays.fill(hasGap, bucket, least.length, false);
    }

    private static double lesser(double first, double second) {
        return second < first || Double.isNaN(first) ? second : first;
    }

    private static double greater(double first, double second) {
        return second > first || Double.isNaN(first) ? second : first;
    }

    /** Returns the least value of each of the first buckets. */
    public double[] least(int buckets) {
        return Arrays.copyOf(least, buckets);
    }

    /** Returns the greatest value of each of the first buckets. */
    public double[] greatest(int buckets) {
        return Arrays.copyOf(greatest, buckets);
    }

    /** Returns whether any row of a bucket had no value. */
    public boolean hasGap(int bucket) {
        return hasGap[bucket];
    }
}
