package io.github.nilometer.transforms.windows;

/**
 * A series' centre and spread in the sample. The highest and lowest 0.5% of its values are pulled in first, so that
 * glitches do not count and the peaks of a pulse train still do.
 */
record Units(double centre, double spread) {
    /** No standard value lies further out, which keeps sums of cubes finite. */
    private static final double FURTHEST = 1e8;

    static Units of(double[] values) {
        double[] sorted = Values.sorted(values);
        double lowest = Values.quantile(sorted, 0.005);
        double highest = Values.quantile(sorted, 0.995);
        double centre = Values.quantile(sorted, 0.5);
        double range = highest - lowest;
        if (!(range > 0 && range < Double.POSITIVE_INFINITY)) {
            return new Units(centre, centre == 0 ? 1 : 1e-3 * Math.abs(centre));
        }
        double sum = 0;
        double squares = 0;
        for (double value : sorted) {
            double share = (Math.min(highest, Math.max(lowest, value)) - centre) / range;
            sum += share;
            squares += share * share;
        }
        double mean = sum / sorted.length;
        return new Units(centre + range * mean, range * Math.sqrt(squares / sorted.length - mean * mean));
    }

    /** Returns some rows, less the centre and over the spread. */
    double[] standardise(double[] values, int from, int to) {
        double[] standard = new double[to - from];
        double inverse = 1 / spread;
        for (int i = 0; i < standard.length; i++) {
            standard[i] = Values.clamp((values[from + i] - centre) * inverse, FURTHEST);
        }
        return standard;
    }
}
