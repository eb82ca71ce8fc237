package io.github.nilometer.api.data;

import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;

/**
 * A bounded, read-only view of the data, from which a provider chooses. It holds consecutive rows, so that cycles and
 * memory show: the first rows of a file, or the latest of a live stream. The run that follows starts at the sample's
 * first row.
 *
 * <p>Values are as the earlier transforms leave them, and are not standardised. NaN is missing, as is every cell of an
 * absent row. A sample may have any number of rows: a live stream's first has none. The host implements it.
 */
public interface Sample {
    /** Returns a sample of these series, each with one value per row, and with no times. It is for tests. */
    static Sample ofSeries(double[]... series) {
        return ofSeries(
                LongStream.range(0, series[0].length).mapToObj(RowPosition::of).toList(), series);
    }

    /** Returns a sample of these series, each with one value per position. It is for tests. */
    static Sample ofSeries(List<RowPosition> positions, double[]... series) {
        return new ArraySample(
                List.copyOf(positions),
                Arrays.stream(series).map(double[]::clone).toList());
    }

    /** Returns the number of rows. */
    int rows();

    /** Returns the number of series. */
    int series();

    /** Returns a row's step, index and time. */
    RowPosition position(int row);

    /** Returns a series' value. */
    double value(int row, int series);

    /** Returns an exogenous column's value, or that of a transform's covariate. */
    double exogenous(int row, int column);

    /** Returns a series' values, in a new array. */
    default double[] values(int series) {
        double[] values = new double[rows()];
        Arrays.setAll(values, row -> value(row, series));
        return values;
    }

    /** Returns whether the rows have times. */
    default boolean hasTimes() {
        return rows() > 0 && position(0).time() != null;
    }

    /** Returns whether rows beyond this sample may still come that nobody has seen, as in a live stream. */
    default boolean isLive() {
        return false;
    }

    /**
     * Returns whether predictions of these very rows will be scored. A transform that learns from such a sample makes
     * those scores look better than they are. It is false for a live stream, and for the rows before {@code score-from}.
     */
    default boolean looksAhead() {
        return !isLive();
    }

    /**
     * Returns a coarser view of a longer span, for cycles that are too slow to show here. Each of its rows is the mean of
     * a block of {@link #rowsPerValue()} input rows, at the position of the block's middle. Its values are the input's,
     * before any transform. It is this sample itself if that holds all the rows.
     */
    default Sample overview() {
        return this;
    }

    /** Returns how many rows each value stands for, which is 1 except in an overview. */
    default int rowsPerValue() {
        return 1;
    }

    /**
     * Returns the range of a series in all rows that may be seen, also beyond this sample. For a series that a transform
     * has changed, it is the range within the sample.
     */
    default ValueRange range(int series) {
        ValueRange range = ValueRange.empty();
        for (int row = 0; row < rows(); row++) {
            range = range.with(value(row, series));
        }
        return range;
    }
}
