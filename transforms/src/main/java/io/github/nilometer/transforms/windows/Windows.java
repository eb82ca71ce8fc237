package io.github.nilometer.transforms.windows;

import com.google.common.base.Preconditions;
import io.github.nilometer.api.data.Sample;
import io.github.nilometer.api.model.Quantity;
import io.github.nilometer.api.transform.WindowTransform;
import io.github.nilometer.transforms.windows.Variogram.Period;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Describes each window by the {@link Shape} of every series, after {@link Whitening} and {@link SharedNoise}. It learns
 * all three from the sample. Until it has had one that is long enough, every number is unknown.
 */
final class Windows implements WindowTransform {
    /** With fewer windows than this, their noise cannot be measured. */
    static final int FEWEST = 8;

    /** What has been learned of one series. Its period is NaN if it has none. */
    private record Learned(Shape shape, Whitening whitening, double period) {}

    private final List<String> names;
    private final List<Learned> learned = new ArrayList<>();
    private final double window;
    private boolean hasLooked;
    private SharedNoise shared = SharedNoise.NONE;

    Windows(List<String> names, double window) {
        this.names = names;
        this.window = window;
    }

    /** Learns from the first rows of a sample, if they hold the {@link #FEWEST} windows. */
    void fit(Sample sample, int rows) {
        hasLooked = true;
        if (rows < Math.round(FEWEST * window)) {
            return;
        }
        int history = history();
        int[] edges = IntStream.iterate(0, k -> Math.round(k * window) <= rows, k -> k + 1)
                .map(k -> history + (int) Math.round(k * window))
                .toArray();
        double[][] numbers = new double[edges.length - 1][numbers().size()];
        for (int s = 0; s < names.size(); s++) {
            double[] values = new double[history + rows];
            Arrays.fill(values, 0, history, Double.NaN);
            System.arraycopy(sample.values(s), 0, values, history, rows);
            Shape shape = Shape.learn(values, edges, window);
            List<double @Nullable []> features = new ArrayList<>();
            for (int k = 0; k < numbers.length; k++) {
                features.add(shape.features(values, edges[k], edges[k + 1]));
            }
            Whitening whitening = Whitening.learn(features, Shape.count(window));
            for (int k = 0; k < numbers.length; k++) {
                whitening.apply(features.get(k), numbers[k], s, names.size());
            }
            Period period = Variogram.of(shape.units().standardise(values, history, values.length))
                    .period();
            learned.add(new Learned(shape, whitening, period.exists() ? period.rows() : Double.NaN));
        }
        if (names.size() > 1) {
            shared = SharedNoise.learn(Arrays.copyOf(numbers, Math.min(numbers.length, WindowChoice.MOST_WINDOWS)));
        }
    }

    @Override
    public String preset() {
        return SignalsPreset.ID;
    }

    @Override
    public double rowsPerWindow() {
        return window;
    }

    /** The differences reach back one window. A period is measured over three, so that it shows when it doubles. */
    @Override
    public int history() {
        return 3 * (int) Math.ceil(window);
    }

    @Override
    public int fewestWindows() {
        return FEWEST;
    }

    /** The slowest number of each series comes first, then the next of each, and so on. */
    @Override
    public List<String> numbers() {
        return IntStream.range(0, names.size() * Shape.count(window))
                .mapToObj(i -> names.get(i % names.size()) + " " + (1 + i / names.size()))
                .toList();
    }

    @Override
    public void describe(double[][] series, int from, int to, double[] numbers) {
        Preconditions.checkState(hasLooked, "It learns from a sample, so the survey must be on.");
        Arrays.fill(numbers, Double.NaN);
        for (int s = 0; s < learned.size(); s++) {
            Learned one = learned.get(s);
            one.whitening.apply(one.shape.features(series[s], from, to), numbers, s, names.size());
        }
        shared.apply(numbers);
    }

    @Override
    public List<Quantity> quantities() {
        return IntStream.range(0, names.size())
                .boxed()
                .flatMap(s -> Traits.of(s).stream())
                .toList();
    }

    @Override
    public void measure(double[][] series, int from, int to, double[] values) {
        Arrays.fill(values, Double.NaN);
        for (int s = 0; s < learned.size(); s++) {
            Learned one = learned.get(s);
            Units units = one.shape.units();
            int wanted = one.period > 0 ? (int) (4 * one.period) - (to - from) : 0;
            int history = Math.max(1, Math.min(history(), wanted));
            double[] x = units.standardise(series[s], from - history, to);
            Traits.measure(x, history, units.spread(), one.period, values, s * Traits.COUNT);
        }
    }

    @Override
    public void weighStarts(double[][] series, int start, int edge, int end, int first, double[] logLikelihoods) {
        for (int s = 0; s < learned.size(); s++) {
            Learned one = learned.get(s);
            double[] x = one.shape.units().standardise(series[s], start, end);
            Autoregression.weighStarts(x, edge - start, window, one.period, first - start, logLikelihoods);
        }
    }

    @Override
    public void save(DataOutput out) throws IOException {
        out.writeBoolean(hasLooked);
        out.writeInt(learned.size());
        for (Learned one : learned) {
            one.shape.save(out);
            one.whitening.save(out);
            out.writeDouble(one.period);
        }
        shared.save(out);
    }

    @Override
    public void restore(DataInput in, int version) throws IOException {
        hasLooked = in.readBoolean();
        learned.clear();
        for (int left = in.readInt(); left > 0; left--) {
            learned.add(new Learned(Shape.read(in, window), Whitening.read(in, Shape.count(window)), in.readDouble()));
        }
        shared = SharedNoise.read(in, numbers().size());
    }
}
