package io.github.nilometer.engine.outliers;

import io.github.nilometer.api.model.CellScreening;
import io.github.nilometer.api.model.Segments;
import io.github.nilometer.engine.rows.FilterRow;
import io.github.nilometer.engine.state.StateReader;
import io.github.nilometer.engine.state.StateWriter;
import io.github.nilometer.numerics.LogMath;
import java.io.IOException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Mixes the outlier density into one model's densities, and says which of its segments skip the row. A model that can
 * judge single cells is left to do so.
 */
public final class OutlierScreen {
    private final Segments segments;
    private final @Nullable CellScreening cells;
    private final boolean together;
    private final boolean enabled;
    private boolean[] skip = new boolean[0];
    /** By slot: bit i says that the row i before the latest was an outlier. */
    private long[] history = new long[0];

    private double[] cellChance = new double[0];
    private boolean anySkips;

    /** Creates a screen, which passes every density unchanged unless it is enabled. */
    public OutlierScreen(Segments segments, boolean enabled) {
        this.segments = segments;
        cells = enabled ? segments.cellScreening().orElse(null) : null;
        together = segments.skipsTogether();
        this.enabled = enabled;
    }

    /** Makes room for this many slots. */
    public void reserve(int capacity) {
        if (enabled) {
            skip = new boolean[capacity];
            cellChance = Arrays.copyOf(cellChance, capacity);
            history = Arrays.copyOf(history, capacity);
        }
    }

    /** Starts a slot that has skipped nothing. */
    public void open(int slot) {
        if (enabled) {
            history[slot] = 0;
        }
    }

    /** Returns bits for the latest rows that a slot skipped, the latest lowest. */
    public long history(int slot) {
        return enabled ? history[slot] : 0;
    }

    /** Has the model score the row. */
    public void score(FilterRow row, double[] logDensity, int slots) {
        if (cells == null || row.presentCount() == 0) {
            segments.score(row, row, slots, logDensity);
        } else {
            cells.screen(row, row, row, slots, logDensity, cellChance);
        }
    }

    /** Returns whether {@link #mix} changes the model's densities, so that they must be checked before. */
    public boolean wouldHideFaults() {
        return enabled && cells == null;
    }

    /** Replaces each log f by log((1 − ε) f + ε g), unless the model has done that for each cell. */
    public void mix(FilterRow row, double[] logDensity, int slots) {
        anySkips = false;
        if (!enabled) {
            return;
        }
        double logOutlier = row.logOutlier;
        if (logOutlier == LogMath.LOG_ZERO) {
            for (int slot = 0; slot < slots; slot++) {
                history[slot] <<= 1;
            }
            return;
        }
        if (cells != null) {
            for (int slot = 0; slot < slots; slot++) {
                history[slot] = 2 * history[slot] + (cellChance[slot] > 0.5 ? 1 : 0);
            }
            return;
        }
        double logOrdinary = row.logOrdinary;
        boolean any = false;
        for (int slot = 0; slot < slots; slot++) {
            double ordinary = logDensity[slot] + logOrdinary;
            boolean outlier = logOutlier > ordinary;
            skip[slot] = outlier;
            history[slot] = 2 * history[slot] + (outlier ? 1 : 0);
            any |= outlier;
            logDensity[slot] = LogMath.addQuickly(ordinary, logOutlier);
        }
        anySkips = any;
    }

    /** Returns which slots skip the row, given the model's mixed log density of it, or null if none does. */
    public boolean @Nullable [] skips(FilterRow row, int slots, double logModelDensity) {
        if (anySkips && together) {
            // The model's decision takes the place of each slot's own.
            anySkips = row.logOutlier - logModelDensity > Math.log(0.5);
            for (int slot = 0; slot < slots; slot++) {
                skip[slot] = anySkips;
                history[slot] = (history[slot] & ~1L) | (anySkips ? 1 : 0);
            }
        }
        return anySkips ? skip : null;
    }

    /** Returns whether the model judges single cells. */
    public boolean judgesCells() {
        return cells != null;
    }

    /** Returns the sum over the slots of their weight times their chance that some cell of the row is an outlier. */
    public double weighCellChances(double[] weights, int slots) {
        double sum = 0;
        for (int slot = 0; slot < slots; slot++) {
            sum += weights[slot] > 0 ? weights[slot] * cellChance[slot] : 0;
        }
        return sum;
    }

    /** Writes the state. */
    public void save(StateWriter out, int slots) throws IOException {
        for (int slot = 0; enabled && slot < slots; slot++) {
            out.writeLong(history[slot]);
        }
    }

    /** Reads the state. */
    public void restore(StateReader in, int slots) throws IOException {
        for (int slot = 0; enabled && slot < slots; slot++) {
            history[slot] = in.readLong();
        }
    }
}
