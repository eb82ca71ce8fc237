package io.github.nilometer.transforms.season.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/** One period fitted to a series: value = baseline + profile(phase) + noise, with a profile for each steady stretch. */
public final class CycleFit {
    private final Readings readings;
    private final Period period;
    private final Phases phases;
    private final int perCycle;
    private final int[] borders;
    private final List<Stretch> stretches = new ArrayList<>();
    private final double[] cycle;

    /** The cycle at each reading, as the other half of its stretch's cycles predicts it. */
    private final double[] predicted;

    private double[] detrended;

    /** The readings from one index up to another, in which the cycle keeps one shape. */
    public record Stretch(int from, int to, Profile profile, double meanSquare) {
        /** Returns the number of readings. */
        public int size() {
            return to - from;
        }
    }

    private CycleFit(Readings readings, Period period) {
        this.readings = readings;
        this.period = period;
        phases = new Phases(readings, period);
        perCycle = phases.perCycle();
        cycle = new double[readings.size()];
        predicted = new double[cycle.length];
        detrended = Robust.minus(readings.values(), Baseline.underCycle(readings.values(), perCycle));
        borders = SteadyStretches.borders(detrended, phases);
        fitProfiles();
    }

    /** Returns a first fit to at least three readings, which knows only of large steps. */
    public static CycleFit rough(Readings readings, Period period) {
        return new CycleFit(readings, period);
    }

    /** Fits the baseline and the profiles in turn, each to what the other leaves, and returns this fit. */
    public CycleFit refine() {
        for (int round = 0; round < 2; round++) {
            for (int k = 1; k < stretches.size(); k++) {
                borders[k] = exactBorder(stretches.get(k - 1), stretches.get(k));
            }
            if (stretches.size() > 1) {
                fitProfiles();
            }
            detrended = Robust.minus(readings.values(), Baseline.ofRest(rest(), perCycle));
            fitProfiles();
        }
        return this;
    }

    private void fitProfiles() {
        stretches.clear();
        for (int k = 1; k < borders.length; k++) {
            int from = borders[k - 1];
            int to = borders[k];
            Fold fold = new Fold(detrended, phases, from, to, period);
            Profile profile = fold.profile();
            int[] counts = new int[phases.bins()];
            for (int i = from; i < to; i++) {
                counts[phases.bin(i)]++;
            }
            // Each phase counts once, so that an unfinished cycle does not move the level.
            double visited =
                    (double) Arrays.stream(counts).filter(count -> count > 0).count();
            double mean = 0;
            for (int i = from; i < to; i++) {
                cycle[i] = profile.at(phases.of(i));
                predicted[i] = fold.without(phases.cycle(i)).at(phases.of(i));
                mean += cycle[i] / (counts[phases.bin(i)] * visited);
            }
            double squares = 0;
            for (int i = from; i < to; i++) {
                cycle[i] -= mean;
                squares += cycle[i] * cycle[i];
            }
            for (int knot = 0; knot < profile.knots().length; knot++) {
                profile.knots()[knot] -= mean;
            }
            stretches.add(new Stretch(from, to, profile, squares / (to - from)));
        }
    }

    /** Returns the reading, within a cycle of the border, from which the later profile fits better. */
    private int exactBorder(Stretch before, Stretch after) {
        int best = after.from();
        double lead = 0;
        double most = Double.NEGATIVE_INFINITY;
        int end = after.from() + Math.min(perCycle, after.size() / 3);
        for (int i = after.from() - Math.min(perCycle, before.size() / 3); i < end; i++) {
            if (lead > most) {
                most = lead;
                best = i;
            }
            lead += Math.abs(detrended[i] - after.profile().at(phases.of(i)))
                    - Math.abs(detrended[i] - before.profile().at(phases.of(i)));
        }
        return best;
    }

    /**
     * Returns the evidence for the cycle, as a log likelihood ratio: how much better each cycle's values are predicted
     * with the profile of the other half of the cycles than without. Where nothing repeats it is about 0 or less.
     */
    public double evidence() {
        double least = leastNoise();
        // Each border was chosen from many, so it must pay for itself.
        return Robust.loss(detrended, least)
                - Robust.loss(Robust.minus(detrended, predicted), least)
                - (stretches.size() - 1) * Math.log(cycle.length);
    }

    /** Returns a size below which noise is rounding. */
    public double leastNoise() {
        double largest = Double.MIN_NORMAL;
        for (double value : readings.values()) {
            largest = Math.max(largest, Math.abs(value));
        }
        return Math.max(1e-11 * largest, 1e-140);
    }

    /** Returns the values less the cycle. */
    public double[] rest() {
        return Robust.minus(readings.values(), cycle);
    }

    /** Returns the values less the cycle and the baseline. */
    public double[] errors() {
        return Robust.minus(detrended, cycle);
    }

    /** Returns the values less the baseline. Nobody may change them. */
    public double[] detrended() {
        return detrended;
    }

    /** Returns the readings that were fitted. */
    public Readings readings() {
        return readings;
    }

    /** Returns the period. */
    public Period period() {
        return period;
    }

    /** Returns where the readings lie in the cycle. */
    public Phases phases() {
        return phases;
    }

    /** Returns the steady stretches, in order. */
    public List<Stretch> stretches() {
        return stretches;
    }

    /** Returns the stretch whose profile a run starts from: the first in which the cycle has a fair part of its size. */
    public Stretch reference() {
        double largest =
                stretches.stream().mapToDouble(Stretch::meanSquare).max().orElseThrow();
        return stretches.stream()
                .filter(stretch -> !(stretch.meanSquare() < largest / 25))
                .findFirst()
                .orElseThrow();
    }

    /** Returns the stretch that says most about the cycle. */
    public Stretch clearest() {
        return Collections.max(stretches, Comparator.comparingDouble(stretch -> stretch.meanSquare() * stretch.size()));
    }
}
