package io.github.nilometer.engine.filter;

import io.github.nilometer.api.model.CellScreening;
import io.github.nilometer.api.model.Segments;
import io.github.nilometer.engine.state.StateReader;
import io.github.nilometer.engine.state.StateWriter;
import java.io.IOException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Mixes the outlier density into one model's densities, and says which of its segments skip the row. A model that can
 * judge single cells is left to do so.
 */
final class OutlierScreen {
    private final Segments segments;
    private final @Nullable CellScreening cells;
    private final boolean together;
    private final boolean enabled;
    private boolean[] skip = new boolean[0];
    /** By slot: bit i says that the row i before the latest was an outlier. */
    private long[] history = new long[0];

    private double[] cellChance = Origin.NOTHING;
    private boolean anySkips;

    OutlierScreen(Segments segments, boolean enabled) {
        this.segments = segments;
        cells = enabled ? segments.cellScreening().orElse(null) : null;
        together = segments.skipsTogether();
        this.enabled = enabled;
    }

    void reserve(int capacity) {
        if (enabled) {
            skip = new boolean[capacity];
            cellChance = Arrays.copyOf(cellChance, capacity);
            history = Arrays.copyOf(history, capacity);
        }
    }

    void open(int slot) {
        if (enabled) {
            history[slot] = 0;
        }
    }

    long history(int slot) {
        return enabled ? history[slot] : 0;
    }

    /** Has the model score the row. */
    void score(Frame frame, double[] logDensity, int slots) {
        if (cells == null || frame.presentCount() == 0) {
            segments.score(frame, frame, slots, logDensity);
        } else {
            cells.screen(frame, frame, frame, slots, logDensity, cellChance);
        }
    }

    /** Returns whether {@link #mix} changes the model's densities, so that they must be checked before. */
    boolean wouldHideFaults() {
        return enabled && cells == null;
    }

    /** Replaces each log f by log((1 − ε) f + ε g), unless the model has done that for each cell. */
    void mix(Frame frame, double[] logDensity, int slots) {
        anySkips = false;
        if (!enabled) {
            return;
        }
        double logOutlier = frame.logOutlier;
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
        double logOrdinary = frame.logOrdinary;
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
    boolean @Nullable [] skips(Frame frame, int slots, double logModelDensity) {
        if (anySkips && together) {
            anySkips = frame.logOutlier - logModelDensity > Math.log(0.5);
            Arrays.fill(skip, 0, slots, true);
        }
        return anySkips ? skip : null;
    }

    /** Returns the chance that the row is an outlier, given the model, its log mass and its log density of the row. */
    double chance(Frame frame, Lane[] lanes, int slots, double logMass, double logModelDensity) {
        if (cells == null) {
            return LogMath.exp(frame.logOutlier - logModelDensity);
        }
        double total = 0;
        for (Lane lane : lanes) {
            double sum = 0;
            for (int slot = 0; slot < slots; slot++) {
                sum += lane.weight[slot] > 0 ? lane.weight[slot] * cellChance[slot] : 0;
            }
            total += sum > 0 ? sum * LogMath.exp(lane.logUnit() - logMass) : 0;
        }
        return total;
    }

    void save(StateWriter out, int slots) throws IOException {
        for (int slot = 0; enabled && slot < slots; slot++) {
            out.writeLong(history[slot]);
        }
    }

    void restore(StateReader in, int slots) throws IOException {
        for (int slot = 0; enabled && slot < slots; slot++) {
            history[slot] = in.readLong();
        }
    }
}
