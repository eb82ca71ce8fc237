package io.github.nilometer.transforms.season.fit;

import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.List;

/**
 * Cuts a sample where its cycle takes another shape, by binary segmentation of the cycles' coarse profiles. One profile
 * for both sides would fit neither, and that of a cycle which inverts would be flat.
 */
final class SteadyStretches {
    private static final int PARTS = 12;
    private static final int FEWEST_CYCLES = 3;
    private static final int DEEPEST = 3;

    /** The least ratio of the variance between two sides to that within them. */
    private static final double CLEAR = 12;

    /** The least distance between two profiles, as a share of the larger. */
    private static final double DISTINCT = 0.15;

    /** By cycle and part, the sum of the earlier cycles' means. */
    private final double[][] sums;

    private final double[] squares;
    private final int[] starts;
    private final List<Integer> borders = new ArrayList<>();

    private SteadyStretches(double[] values, Phases phases) {
        starts = phases.cycleStarts();
        int parts = Math.min(PARTS, Math.min(phases.bins(), phases.perCycle()));
        double limit = 4 * Robust.scale(values);
        sums = new double[starts.length][parts];
        squares = new double[starts.length];
        for (int cycle = 1; cycle < starts.length; cycle++) {
            double[] totals = new double[parts];
            int[] counts = new int[parts];
            for (int i = starts[cycle - 1]; i < starts[cycle]; i++) {
                int part = Math.min(parts - 1, (int) (phases.of(i) * parts));
                totals[part] += Robust.clip(values[i], limit);
                counts[part]++;
            }
            squares[cycle] = squares[cycle - 1];
            for (int part = 0; part < parts; part++) {
                // A part with no values is taken to be as it has been.
                double mean =
                        counts[part] > 0 ? totals[part] / counts[part] : sums[cycle - 1][part] / Math.max(1, cycle - 1);
                sums[cycle][part] = sums[cycle - 1][part] + mean;
                squares[cycle] += mean * mean;
            }
        }
    }

    /** Returns the first reading of each stretch, and then the number of readings. */
    static int[] borders(double[] values, Phases phases) {
        SteadyStretches stretches = new SteadyStretches(values, phases);
        stretches.cut(0, phases.cycleCount(), 0);
        stretches.borders.add(values.length);
        return Ints.toArray(stretches.borders);
    }

    private void cut(int from, int to, int depth) {
        int best = -1;
        double most = 0;
        for (int at = from + FEWEST_CYCLES; at <= to - FEWEST_CYCLES && depth < DEEPEST; at++) {
            double explained = explained(from, at) + explained(at, to);
            if (explained > most) {
                most = explained;
                best = at;
            }
        }
        if (best >= 0 && isBorder(from, best, to)) {
            cut(from, best, depth + 1);
            cut(best, to, depth + 1);
        } else {
            borders.add(starts[from]);
        }
    }

    private boolean isBorder(int from, int at, int to) {
        double first = explained(from, at);
        double second = explained(at, to);
        double between = first + second - explained(from, to);
        double within = (squares[to] - squares[from] - first - second) / (to - from - 2);
        double distanceSquared = between * (to - from) / (at - from) / (to - at);
        return between > CLEAR * within
                && distanceSquared > DISTINCT * DISTINCT * Math.max(first / (at - from), second / (to - at));
    }

    /** Returns the sum of squares that one profile explains in these cycles. */
    private double explained(int from, int to) {
        double sum = 0;
        for (int part = 0; part < sums[0].length; part++) {
            double total = sums[to][part] - sums[from][part];
            sum += total * total;
        }
        return sum / (to - from);
    }
}
