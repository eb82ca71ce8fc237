package io.github.nilometer.regression.conjugate;

import io.github.nilometer.api.model.Observation;
import io.github.nilometer.regression.design.Design;
import io.github.nilometer.regression.design.RegressorSet;
import io.github.nilometer.regression.design.SlotScales;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Sorts the series into {@link MissingPattern}s and {@link RegressionBlock}s. They start together, part at a row in which only some are
 * missing, and come together again once no open segment goes back to that row.
 */
final class MissingPatterns {
    private final List<MissingPattern> all = new ArrayList<>();
    private final Design design;
    private final Equation[] equations;
    private final MissingPattern[] patternOf;
    private final RegressionBlock[] blockOf;
    /** By series: the number of its pattern. */
    private final int[] labels;
    /** By series: the last row that it missed while another series did not, or −1. */
    private final long[] lastGap;

    private long groupings;

    MissingPatterns(Design design, Equation[] equations, SlotScales scales, Workspace work) {
        this.design = design;
        this.equations = equations;
        patternOf = new MissingPattern[design.series];
        blockOf = new RegressionBlock[design.series];
        labels = new int[design.series];
        lastGap = new long[design.series];
        Arrays.fill(lastGap, -1);
        Arrays.fill(patternOf, new MissingPattern(design, scales, work));
        List<RegressionBlock> blocks = new ArrayList<>();
        for (RegressorSet terms : design.families) {
            blocks.add(new RegressionBlock(terms, design.autocorrelation != 0, scales, work));
        }
        for (int s = 0; s < design.series; s++) {
            blockOf[s] = blocks.get(design.familyOf[s]);
        }
        regroup();
    }

    int size() {
        return all.size();
    }

    /** Returns a number that changes whenever the patterns or blocks do. */
    long grouping() {
        return groupings;
    }

    MissingPattern get(int index) {
        return all.get(index);
    }

    MissingPattern of(int series) {
        return patternOf[series];
    }

    RegressionBlock blockOf(int series) {
        return blockOf[series];
    }

    void collect(List<double[]> state) {
        for (MissingPattern pattern : all) {
            pattern.collect(state);
            for (RegressionBlock block : pattern.blocks) {
                block.collect(state);
            }
        }
    }

    /** Parts every pattern of which this row misses some series but not all. */
    void part(Observation row, long index) {
        int present = row.presentCount();
        if (present == 0 || present == design.series) {
            return;
        }
        boolean mixed = false;
        for (int s = 0; s < design.series; s++) {
            lastGap[s] = row.isMissing(s) ? index : lastGap[s];
            mixed |= row.isMissing(s) != row.isMissing(patternOf[s].equations.get(0).series);
        }
        if (mixed) {
            for (int s = 0; s < design.series; s++) {
                labels[s] = 2 * labels[s] + (row.isMissing(s) ? 1 : 0);
            }
            regroup();
        }
    }

    /** Joins the series that have had no gap of their own since the oldest open segment began. */
    void join(long oldest) {
        int joined = -1;
        boolean changed = false;
        for (int s = 0; s < design.series; s++) {
            if (lastGap[s] < oldest) {
                joined = joined < 0 ? labels[s] : joined;
                changed |= labels[s] != joined;
                labels[s] = joined;
            }
        }
        if (changed) {
            regroup();
        }
    }

    /** Makes one pattern per label, numbered by their first series, so that sums run in an order the labels decide. */
    private void regroup() {
        for (int s = 0; s < design.series; s++) {
            patternOf[s].blocks.clear();
            patternOf[s].equations.clear();
            blockOf[s].equations.clear();
        }
        all.clear();
        groupings++;
        Map<Integer, Integer> numbers = new HashMap<>();
        Map<Long, RegressionBlock> blocks = new HashMap<>();
        for (int s = 0; s < design.series; s++) {
            // The first to claim a pattern or block takes it over, and any other gets a copy.
            if (numbers.putIfAbsent(labels[s], all.size()) == null) {
                all.add(patternOf[s].equations.isEmpty() ? patternOf[s] : patternOf[s].copy());
            }
            labels[s] = numbers.getOrDefault(labels[s], 0);
            patternOf[s] = all.get(labels[s]);
            patternOf[s].equations.add(equations[s]);
            long key = (long) labels[s] * design.series + design.familyOf[s];
            RegressionBlock block = blocks.get(key);
            if (block == null) {
                block = blockOf[s].equations.isEmpty() ? blockOf[s] : blockOf[s].copy();
                blocks.put(key, block);
                patternOf[s].blocks.add(block);
            }
            blockOf[s] = block;
            block.equations.add(equations[s]);
        }
    }

    void groupAs(MissingPatterns other) {
        System.arraycopy(other.labels, 0, labels, 0, labels.length);
        System.arraycopy(other.lastGap, 0, lastGap, 0, lastGap.length);
        regroup();
    }

    void saveGrouping(DataOutput out) throws IOException {
        for (int s = 0; s < design.series; s++) {
            out.writeInt(labels[s]);
            out.writeLong(lastGap[s]);
        }
    }

    void restoreGrouping(DataInput in) throws IOException {
        for (int s = 0; s < design.series; s++) {
            labels[s] = in.readInt();
            lastGap[s] = in.readLong();
        }
        regroup();
    }
}
