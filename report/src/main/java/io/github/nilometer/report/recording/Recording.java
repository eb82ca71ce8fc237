package io.github.nilometer.report.recording;

import io.github.nilometer.engine.Detector;
import io.github.nilometer.engine.Row;
import io.github.nilometer.engine.result.Forecast;
import io.github.nilometer.engine.result.Step;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A run, thinned to fixed budgets. Every row reaches the extents; what is costly is sampled. */
public final class Recording {
    /** The share that the interval of a one-step prediction covers. */
    public static final double COVERAGE = 0.9;

    private static final int MOST_SERIES = 1000;
    private static final int MOST_BUCKETS = 20_000;
    private static final int BUCKETS_OF_ALL_SERIES = 75_000;
    private static final int MOST_BELIEFS = 2400;
    private static final int CHANCES_OF_ALL_MODELS = 50_000;
    private static final int RUN_LENGTHS_OF_ALL_BELIEFS = 120_000;
    private static final int MOST_INTERVALS = 250;
    /** An interval is a root of a mixture, so its cost is proportional to the series times the models. */
    private static final int INTERVAL_WORK = 4000;

    private static final int FEWEST_SAMPLES = 16;

    private final Detector detector;
    private final Stride buckets;
    private final Extent[] values;
    private final Extent[] errors;
    private final Extent[] cycles;
    private final Extent[] withoutCycles;
    private final BitSet hasCycle = new BitSet();
    private final Samples<Belief> beliefs;
    private final Samples<Forecast> predictions;
    private final int runLengthsPerBelief;
    private @Nullable Step latest;

    /** Starts before the first row. The expected number of rows is 0 if it is unknown, and the budgets are divided by the thinning. */
    public Recording(Detector detector, long expectedRows, int thinning) {
        this.detector = detector;
        int series = Math.min(detector.series().size(), MOST_SERIES);
        int models = detector.models().size();
        buckets = new Stride(Math.min(MOST_BUCKETS, BUCKETS_OF_ALL_SERIES / series) / thinning, expectedRows);
        values = extents(series, buckets);
        errors = extents(series, buckets);
        cycles = extents(series, buckets);
        withoutCycles = extents(series, buckets);
        Stride beliefStride =
                new Stride(affordable(CHANCES_OF_ALL_MODELS / models, MOST_BELIEFS / thinning), expectedRows);
        beliefs = new Samples<>(beliefStride);
        runLengthsPerBelief = RUN_LENGTHS_OF_ALL_BELIEFS / thinning / beliefStride.capacity();
        predictions = new Samples<>(
                new Stride(affordable(INTERVAL_WORK / series / models, MOST_INTERVALS / thinning), expectedRows));
    }

    private static Extent[] extents(int series, Stride buckets) {
        return Stream.generate(() -> new Extent(buckets.capacity()))
                .limit(series)
                .toArray(Extent[]::new);
    }

    private static int affordable(int samples, int most) {
        return Math.max(FEWEST_SAMPLES, Math.min(samples, most));
    }

    /** Asks for the next row's interval, if one is due. Only the row's exogenous values are used. */
    public void beforeRow(Row row) {
        if (detector.canForecast()) {
            predictions.offer(
                    rows(), () -> detector.forecast(List.of(row), COVERAGE).get(0));
        }
    }

    /** Records the detector's latest step. */
    public void afterRow(Step step) {
        long row = step.index();
        if (row != rows()) {
            throw new IllegalArgumentException(
                    "The report expected row %s but was given row %s. It needs every step, in order."
                            .formatted(rows(), row));
        }
        latest = step;
        if (buckets.widenFor(row)) {
            Stream.of(values, errors, cycles, withoutCycles)
                    .flatMap(Arrays::stream)
                    .forEach(Extent::halve);
        }
        int bucket = buckets.bucket(row);
        for (int column = 0; column < values.length; column++) {
            values[column].add(bucket, step.value(column));
            errors[column].add(bucket, step.value(column) - step.predictedMean(column));
            // A live stream has no cycle in its first rows, and those are left blank.
            if (step.cycle(column) != 0) {
                hasCycle.set(column);
                cycles[column].add(bucket, step.cycle(column));
                withoutCycles[column].add(bucket, step.value(column) - step.cycle(column));
            }
        }
        if (step.isFiltered()) {
            beliefs.offer(row, () -> belief(step));
        }
    }

    private Belief belief(Step step) {
        // A live plan may change after a row, and the step then still speaks of the models before.
        List<String> models = List.copyOf(step.modelPosterior().keySet());
        return new Belief(
                step,
                models.equals(detector.models()) ? detector.models() : models,
                detector.runLengths(),
                runLengthsPerBelief);
    }

    /** Returns the number of rows recorded. */
    public long rows() {
        return latest == null ? 0 : latest.index() + 1;
    }

    /** Returns the number of series recorded, which are the detector's first. */
    public int series() {
        return values.length;
    }

    /** Returns the rows in a bucket. */
    public long bucketWidth() {
        return buckets.width();
    }

    /** Returns the number of buckets in use. */
    public int buckets() {
        return buckets.bucket(rows() - 1) + 1;
    }

    /** Returns a series' values. */
    public Extent values(int series) {
        return values[series];
    }

    /** Returns a series' values less their one-step predictions. */
    public Extent errors(int series) {
        return errors[series];
    }

    /** Returns whether a cycle was taken out of a series. */
    public boolean hasCycle(int series) {
        return hasCycle.get(series);
    }

    /** Returns a series' fitted cycle, which swings about 0. */
    public Extent cycle(int series) {
        return cycles[series];
    }

    /** Returns a series' values less that cycle. */
    public Extent withoutCycle(int series) {
        return withoutCycles[series];
    }

    /** Returns the one-step predictions whose intervals were asked for. */
    public Samples<Forecast> predictions() {
        return predictions;
    }

    /** Returns the rows from one belief to the next. */
    public long beliefSpacing() {
        return beliefs.spacing();
    }

    /** Returns the beliefs by row. The latest row has one too, unless the models have changed since. */
    public SortedMap<Long, Belief> beliefs() {
        SortedMap<Long, Belief> all = new TreeMap<>(beliefs.byRow());
        if (latest != null
                && latest.isFiltered()
                && List.copyOf(latest.modelPosterior().keySet()).equals(detector.models())) {
            all.putIfAbsent(latest.index(), belief(latest));
        }
        return all;
    }
}
