package io.github.nilometer.engine.rows;

import io.github.nilometer.engine.state.StateReader;
import io.github.nilometer.engine.state.StateWriter;
import java.io.IOException;

/** The latest rows, with stand-ins for missing cells, from which models take their lags. */
public final class LagHistory {
    /** A stand-in may be this many times the largest value seen, so that it cannot explode during a long gap. */
    private static final double REACH = 10;

    private final int series;
    private final double[] largest;
    private double[][] ring;
    private long rows;
    private long oldest;

    /** Creates a history that holds at least this many rows. */
    public LagHistory(int series, int depth) {
        this.series = series;
        largest = new double[series];
        ring = new double[ringSize(depth)][series];
    }

    /** A power of two, so that a mask finds a row's place. */
    private static int ringSize(int depth) {
        return Integer.highestOneBit(Math.max(1, 2 * depth - 1));
    }

    /** Returns the number of rows added. */
    public long rows() {
        return rows;
    }

    /** Returns the first row that is still held. */
    public long oldest() {
        return Math.max(oldest, rows - ring.length);
    }

    /** Returns a cell of a row that is still held. */
    public double value(long row, int column) {
        return ring[(int) row & (ring.length - 1)][column];
    }

    /** Adds a row, with the stand-ins for those of its cells that are missing. */
    public void add(double[] values, double[] standIns) {
        double[] row = ring[(int) rows++ & (ring.length - 1)];
        for (int column = 0; column < series; column++) {
            if (Double.isNaN(values[column])) {
                double bound = largest[column] > 0 ? REACH * Math.max(1, largest[column]) : 1e100;
                row[column] = Math.max(-bound, Math.min(bound, standIns[column]));
            } else {
                row[column] = values[column];
                largest[column] = Math.max(largest[column], Math.abs(values[column]));
            }
        }
    }

    /** Makes room for at least this many rows from now on. */
    public void deepen(int depth) {
        if (depth > ring.length) {
            oldest = oldest();
            double[][] deeper = new double[ringSize(depth)][series];
            for (long row = oldest; row < rows; row++) {
                deeper[(int) row & (deeper.length - 1)] = ring[(int) row & (ring.length - 1)];
            }
            ring = deeper;
        }
    }

    /** Writes the state. */
    public void save(StateWriter out) throws IOException {
        out.writeLong(rows);
        out.writeLong(oldest());
        out.writeDoubles(largest);
        out.writeInt(ring.length);
        for (double[] row : ring) {
            out.writeDoubles(row);
        }
    }

    /** Reads the state. */
    public void restore(StateReader in) throws IOException {
        rows = in.readLong();
        oldest = in.readLong();
        in.readDoubles(largest);
        ring = new double[in.readCount()][series];
        for (double[] row : ring) {
            in.readDoubles(row);
        }
    }
}
