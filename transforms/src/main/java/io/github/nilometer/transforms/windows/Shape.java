package io.github.nilometer.transforms.windows;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The features of one series in a window. None depends on the phase at which a window of whole periods begins.
 *
 * <p>Beside the level, each is the size or the skew of one view of the values. The views are the values around their
 * mean, and the first and second differences at lags 1, 2, 4 … up to half a window. Sizes give the amplitude and a
 * spectrum by octaves. Skews give what a spectrum misses: that of the values tells peaks from troughs, that of the first
 * differences a steep rise from a steep fall, and that of the second sharp tops from sharp bottoms.
 */
final class Shape {
    /** It keeps the log of a flat series finite. */
    private static final double LEAST_SIZE = 1e-3;

    private final Units units;

    /**
     * By view, the usual size c. A size s enters as log(s + c), since a plain log would make far too much of a window
     * that a pulse happens to miss.
     */
    private final double[] offsets;

    private Shape(Units units, double[] offsets) {
        this.units = units;
        this.offsets = offsets;
    }

    private static int views(double window) {
        return 1 + 2 * (Integer.SIZE - Integer.numberOfLeadingZeros((int) (window / 2)));
    }

    /** Returns how many features a window of this length has. */
    static int count(double window) {
        return 1 + 2 * views(window);
    }

    /** Learns the usual sizes from the windows that begin at these rows, the last of which ends the last window. */
    static Shape learn(double[] values, int[] edges, double window) {
        Units units = Units.of(values);
        double[][] sizes = new double[views(window)][edges.length - 1];
        for (int i = 0; i + 1 < edges.length; i++) {
            Moments[] views = views(units, values, edges[i], edges[i + 1], sizes.length);
            for (int view = 0; view < views.length; view++) {
                sizes[view][i] = views[view].size;
            }
        }
        double[] offsets = new double[sizes.length];
        Arrays.setAll(offsets, view -> LEAST_SIZE + Values.quantile(Values.sorted(sizes[view]), 0.5));
        return new Shape(units, offsets);
    }

    Units units() {
        return units;
    }

    /** Returns a window's features, or null if most of some view is missing. */
    double @Nullable [] features(double[] values, int from, int to) {
        Moments[] views = views(units, values, from, to, offsets.length);
        double[] features = new double[1 + 2 * views.length];
        features[0] = views[0].level;
        for (int view = 0; view < views.length; view++) {
            if (Double.isNaN(views[view].size)) {
                return null;
            }
            double square = views[view].square + offsets[view] * offsets[view];
            features[1 + 2 * view] = Math.log(views[view].size + offsets[view]);
            features[2 + 2 * view] = views[view].cube / (square * Math.sqrt(square));
        }
        return features;
    }

    /** The means of a view's absolute value, square and cube, which are NaN if under a quarter of it is there. */
    private record Moments(double level, double size, double square, double cube) {
        static Moments of(double level, int count, int rows, double sizes, double squares, double cubes) {
            double share = 4 * count < rows ? Double.NaN : 1.0 / count;
            return new Moments(level, sizes * share, squares * share, cubes * share);
        }
    }

    private static Moments[] views(Units units, double[] values, int from, int to, int count) {
        int history = 1 << (count / 2);
        double[] x = units.standardise(values, from - history, to);
        Moments[] views = new Moments[count];
        views[0] = aroundMean(x, history);
        for (int view = 1, lag = 1; view < count; view += 2, lag *= 2) {
            differences(x, history, lag, views, view);
        }
        return views;
    }

    private static Moments aroundMean(double[] x, int from) {
        double level = Values.mean(x, from, x.length);
        int count = 0;
        double squares = 0;
        double cubes = 0;
        for (int t = from; t < x.length; t++) {
            double deviation = x[t] - level;
            if (!Double.isNaN(deviation)) {
                count++;
                squares += deviation * deviation;
                cubes += deviation * deviation * deviation;
            }
        }
        // The size of this view is the standard deviation, which is what people mean by amplitude.
        return Moments.of(level, count, x.length - from, Math.sqrt(squares * count), squares, cubes);
    }

    private static void differences(double[] x, int from, int lag, Moments[] views, int view) {
        int count = 0;
        double stepSizes = 0;
        double stepSquares = 0;
        double stepCubes = 0;
        double bendSizes = 0;
        double bendSquares = 0;
        double bendCubes = 0;
        for (int t = from; t < x.length; t++) {
            double step = x[t] - x[t - lag];
            double bend = step - (x[t - lag] - x[t - 2 * lag]);
            if (!Double.isNaN(bend)) {
                count++;
                stepSizes += Math.abs(step);
                stepSquares += step * step;
                stepCubes += step * step * step;
                bendSizes += Math.abs(bend);
                bendSquares += bend * bend;
                bendCubes += bend * bend * bend;
            }
        }
        views[view] = Moments.of(0, count, x.length - from, stepSizes, stepSquares, stepCubes);
        views[view + 1] = Moments.of(0, count, x.length - from, bendSizes, bendSquares, bendCubes);
    }

    void save(DataOutput out) throws IOException {
        out.writeDouble(units.centre());
        out.writeDouble(units.spread());
        Values.write(out, offsets);
    }

    static Shape read(DataInput in, double window) throws IOException {
        return new Shape(new Units(in.readDouble(), in.readDouble()), Values.read(in, views(window)));
    }
}
