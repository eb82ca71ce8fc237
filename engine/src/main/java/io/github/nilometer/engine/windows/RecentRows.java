package io.github.nilometer.engine.windows;

import io.github.nilometer.engine.state.StateReader;
import io.github.nilometer.engine.state.StateWriter;
import java.io.IOException;
import java.util.Arrays;

/** The latest rows of each series, side by side in one array. Those before the first row are missing. */
final class RecentRows {
    private final double[][] series;
    private final int kept;
    private int size;
    private long rows;

    /** Keeps at least this many rows. */
    RecentRows(int seriesCount, int kept) {
        this.kept = kept;
        series = new double[seriesCount][2 * kept];
        for (double[] values : series) {
            Arrays.fill(values, Double.NaN);
        }
        size = kept;
    }

    void add(double[] cells) {
        if (size == 2 * kept) {
            for (double[] values : series) {
                System.arraycopy(values, kept, values, 0, kept);
            }
            size = kept;
        }
        for (int column = 0; column < series.length; column++) {
            series[column][size] = cells[column];
        }
        size++;
        rows++;
    }

    /** Returns how many rows it has taken. */
    long rows() {
        return rows;
    }

    double[][] series() {
        return series;
    }

    /** Returns where a row that is still kept lies in the arrays. */
    int place(long row) {
        return size - (int) (rows - row);
    }

    void save(StateWriter out) throws IOException {
        out.writeLong(rows);
        for (double[] values : series) {
            out.writeDoubles(Arrays.copyOfRange(values, size - (int) Math.min(kept, rows), size));
        }
    }

    void restore(StateReader in) throws IOException {
        rows = in.readLong();
        double[] saved = new double[(int) Math.min(kept, rows)];
        for (double[] values : series) {
            in.readDoubles(saved);
            System.arraycopy(saved, 0, values, size - saved.length, saved.length);
        }
    }
}
