package io.github.nilometer.engine.windows;

import io.github.nilometer.api.ConfigurationException;
import io.github.nilometer.api.data.RowPosition;
import io.github.nilometer.api.data.Sample;
import io.github.nilometer.api.model.Quantity;
import io.github.nilometer.api.transform.WindowTransform;
import io.github.nilometer.engine.guard.PluginFault;
import io.github.nilometer.engine.guard.PluginGuard;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;

/** A window transform whose answers are checked, and whose failures name it. */
public final class GuardedWindows {
    private final Supplier<WindowTransform> transform;
    private final PluginGuard guard;
    private final String preset;
    private final double length;
    private final int history;
    private final int fewest;
    private final List<String> numbers;
    private final List<Quantity> quantities;

    /** Takes the way to the transform, which is replaced whenever a file is read again, and the number of series. */
    public GuardedWindows(Supplier<WindowTransform> transform, PluginGuard guard, int series) {
        this.transform = transform;
        this.guard = guard;
        preset = guard.setUp("failed", transform.get()::preset);
        length = guard.setUp("failed", transform.get()::rowsPerWindow);
        history = guard.setUp("failed", transform.get()::history);
        fewest = guard.setUp("failed", transform.get()::fewestWindows);
        numbers = guard.setUp("failed", () -> List.copyOf(transform.get().numbers()));
        quantities = guard.setUp("failed", () -> List.copyOf(transform.get().quantities()));
        if (!(length >= 2 && length <= 1e6)
                || history < 0
                || numbers.isEmpty()
                || quantities.stream().anyMatch(quantity -> quantity.series() >= series)) {
            throw guard.explain(
                    "broke its contract",
                    new IllegalStateException(
                            "It needs windows of 2 to 1,000,000 rows, a history of 0 or more, at least one number, and quantities of series that exist."));
        }
    }

    /** Returns the name of the preset that suits the numbers. */
    public String preset() {
        return preset;
    }

    /** Returns the names of the numbers. */
    public List<String> numbers() {
        return numbers;
    }

    /** Returns the first row of a window. */
    public long edge(long window) {
        return Math.round((double) window * length);
    }

    /** Refuses a file that is too short. */
    public void checkRows(long rows) {
        if (rows < edge(fewest)) {
            throw new ConfigurationException(
                    "There are too few rows: %s, and at least %s are needed, for %s windows of %s rows. Give more rows, or use a preset that looks at single rows."
                            .formatted(rows, edge(fewest), fewest, edge(1)));
        }
    }

    /** Returns a sample of the numbers of a sample's windows. */
    public Sample describe(Sample sample) {
        double[][] series = new double[sample.series()][history + sample.rows()];
        for (int column = 0; column < series.length; column++) {
            Arrays.fill(series[column], 0, history, Double.NaN);
            System.arraycopy(sample.values(column), 0, series[column], history, sample.rows());
        }
        List<double[]> windows = new ArrayList<>();
        List<RowPosition> positions = new ArrayList<>();
        for (int window = 0; edge(window + 1) <= sample.rows(); window++) {
            positions.add(sample.position((int) edge(window)));
            try {
                windows.add(describe(series, history + (int) edge(window), history + (int) edge(window + 1)));
            } catch (PluginFault fault) {
                throw fault.atRow(positions.get(window).index());
            }
        }
        double[][] columns = new double[numbers.size()][];
        Arrays.setAll(
                columns,
                number -> windows.stream().mapToDouble(window -> window[number]).toArray());
        return Sample.ofSeries(positions, columns);
    }

    int history() {
        return history;
    }

    List<Quantity> quantities() {
        return quantities;
    }

    double[] describe(double[][] series, int from, int to) {
        double[] described = new double[numbers.size()];
        guard.run(() -> transform.get().describe(series, from, to, described));
        for (double number : described) {
            if (Math.abs(number) > 1e100) {
                throw guard.breach("described a window by " + number);
            }
        }
        return described;
    }

    double[] measure(double[][] series, int from, int to) {
        double[] values = new double[quantities.size()];
        Arrays.fill(values, Double.NaN);
        guard.run(() -> transform.get().measure(series, from, to, values));
        return values;
    }

    double[] weighStarts(double[][] series, int start, int edge, int end, int first, int count) {
        double[] logLikelihoods = new double[count];
        guard.run(() -> transform.get().weighStarts(series, start, edge, end, first, logLikelihoods));
        if (!Arrays.stream(logLikelihoods).allMatch(Double::isFinite)) {
            throw guard.breach("gave a row a log likelihood that is not finite");
        }
        return logLikelihoods;
    }
}
