package io.github.nilometer.transforms.windows;

import io.github.nilometer.api.model.Quantity;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;

/** What people ask of a signal, measured in one window of one series. The models never see these. */
final class Traits {
    static final int COUNT = 4;

    private Traits() {}

    static List<Quantity> of(int series) {
        return List.of(
                Quantity.size(series, "amplitude"),
                Quantity.number(series, "period", 0),
                Quantity.number(series, "roughness", 0.02),
                Quantity.number(series, "skew", 0.1));
    }

    /**
     * Writes the traits of a window, in the order of {@link #of}.
     *
     * @param x standard values: the history, and then the window
     * @param period the series' period in the sample, or NaN if it had none
     */
    static void measure(double[] x, int from, double spread, double period, double[] values, int first) {
        double mean = Values.mean(x, from, x.length);
        double squares = 0;
        double cubes = 0;
        double steps = 0;
        int count = 0;
        for (int t = from; t < x.length; t++) {
            double step = x[t] - x[t - 1];
            if (!Double.isNaN(step)) {
                double deviation = x[t] - mean;
                squares += deviation * deviation;
                cubes += deviation * deviation * deviation;
                steps += step * step;
                count++;
            }
        }
        double deviation = Math.sqrt(squares / count);
        boolean moves = deviation > 1e-9;
        values[first] = spread * deviation;
        values[first + 1] = moves && period > 0 ? period(x, period) : Double.NaN;
        // This is √(1 − ρ) for the correlation ρ of neighbouring rows: near 0 for a smooth curve, and 1 for white
        // noise.
        values[first + 2] = moves ? Math.sqrt(steps / (2 * squares)) : Double.NaN;
        values[first + 3] = moves ? cubes / (squares * deviation) : Double.NaN;
    }

    /** Returns the usual time from one upswing to the next, or NaN. Smoothing keeps noise from making swings. */
    private static double period(double[] x, double usual) {
        double mean = Values.mean(x, 0, x.length);
        double rate = Math.min(1, 12 / usual);
        double[] smooth = new double[x.length];
        double level = 0;
        double squares = 0;
        for (int t = 0; t < x.length; t++) {
            level += Double.isNaN(x[t]) ? 0 : rate * (x[t] - mean - level);
            smooth[t] = level;
            squares += level * level;
        }
        // A swing begins only a little below the mean, since a pulse train never falls far.
        double top = 0.6 * Math.sqrt(squares / x.length);
        double foot = -top / 4;
        boolean low = false;
        DoubleStream.Builder gaps = DoubleStream.builder();
        double lastSwing = Double.NaN;
        for (int t = 1; t < x.length; t++) {
            if (low && smooth[t] > top) {
                double swing = t - (smooth[t] - top) / (smooth[t] - smooth[t - 1]);
                gaps.add(swing - lastSwing);
                lastSwing = swing;
                low = false;
            }
            low |= smooth[t] < foot;
        }
        double[] sorted = Values.sorted(gaps.build().toArray());
        // A swing that was too weak to count makes a gap of two periods or more.
        return Arrays.stream(sorted)
                .filter(gap -> gap < 1.5 * sorted[(sorted.length - 1) / 2])
                .average()
                .orElse(Double.NaN);
    }
}
