package io.github.nilometer.transforms.season.fit;

import java.util.Arrays;

/** Where in a cycle each reading lies, and how finely the readings can resolve that cycle. */
public final class Phases {
    /** Phases lie on a lattice if their mean resultant length at its spacing is above this. */
    private static final double ON_LATTICE = 0.8;

    private final double[] phases;
    private final int[] cycles;
    private final double offset;
    private final int bins;
    private final boolean exact;

    Phases(Readings readings, Period period) {
        int n = readings.size();
        phases = new double[n];
        for (int i = 0; i < n; i++) {
            phases[i] = period.turns(readings.step(i), readings.clock(i));
        }
        double perCycle = readings.valuesPerCycle(period);
        int whole = (int) Math.max(2, Math.round(Math.min(perCycle, 1e9)));
        double place = readings.stride() == 1 ? placeOnLattice(whole) : Double.NaN;
        // A tiny offset keeps a time such as 8:00 from being rounded into the hour before.
        offset = Double.isNaN(place) ? 1e-9 : (0.5 - place) / whole;
        bins = Double.isNaN(place) ? scatteredBins(period, perCycle, n) : latticeBins(period, whole);
        exact = !Double.isNaN(place) && bins == whole;
        cycles = new int[n];
        double start = phases[0] - 0.5 / perCycle;
        double previous = 0;
        for (int i = 0; i < n; i++) {
            double cycle = Math.floor(phases[i] - start);
            // Cycles that have no reading get no number.
            cycles[i] = i == 0 ? 0 : cycles[i - 1] + (cycle > previous ? 1 : 0);
            previous = Math.max(previous, cycle);
            phases[i] += offset - Math.floor(phases[i] + offset);
        }
    }

    /** Returns how far into its part each reading lies when a cycle has this many, or NaN if they differ in that. */
    private double placeOnLattice(int parts) {
        int count = Math.min(phases.length, 48);
        double cosines = 0;
        double sines = 0;
        for (int k = 0; k < count; k++) {
            double place = phases[(int) ((long) k * (phases.length - 1) / (count - 1))] * parts;
            double angle = 2 * Math.PI * (place - Math.rint(place));
            cosines += Math.cos(angle);
            sines += Math.sin(angle);
        }
        double place = Math.atan2(sines, cosines) / (2 * Math.PI);
        // A reading that comes just before the full hour belongs to it.
        return Math.hypot(sines, cosines) < ON_LATTICE * count ? Double.NaN : place < -0.1 ? place + 1 : place;
    }

    private static int latticeBins(Period period, int perCycle) {
        for (int bins = Math.min(perCycle, period.mostKnots()); 2 * bins >= period.mostKnots(); bins--) {
            if (perCycle % bins == 0) {
                return bins;
            }
        }
        return Math.min(perCycle, period.mostKnots());
    }

    /** Scattered phases can place an edge between two rows, as long as each bin has a few of them. */
    private static int scatteredBins(Period period, double perCycle, int readings) {
        int bins = (int) Math.min(period.mostKnots(), Math.max(8, Math.min(8 * perCycle, readings / 4.0)));
        int natural = 0;
        for (int division : period.divisions()) {
            natural = division <= bins ? bins / division * division : natural;
        }
        return natural > 0 ? natural : bins;
    }

    /** Returns what is added to a row's turns to give its phase, so that rows lie in the middles of bins. */
    public double offset() {
        return offset;
    }

    /** Returns a reading's phase, from 0 to 1. */
    public double of(int reading) {
        return phases[reading];
    }

    /** Returns the number of the finest parts of the cycle that are told apart. */
    public int bins() {
        return bins;
    }

    /** Returns whether each of those parts has exactly one row in each cycle. */
    public boolean isExact() {
        return exact;
    }

    int bin(int reading) {
        return Math.min(bins - 1, (int) (phases[reading] * bins));
    }

    /** Returns the number of a reading's cycle, from 0. */
    int cycle(int reading) {
        return cycles[reading];
    }

    /** Returns the number of cycles that have readings, the last of which may be unfinished. */
    int cycleCount() {
        return cycles[cycles.length - 1] + 1;
    }

    /** Returns the first reading of each cycle, and then the number of readings. */
    int[] cycleStarts() {
        int[] starts = new int[cycleCount() + 1];
        for (int i = 0; i < cycles.length; i++) {
            starts[cycles[i] + 1] = i + 1;
        }
        return starts;
    }

    /** Returns the usual number of readings in a cycle. */
    public int perCycle() {
        int[] starts = cycleStarts();
        double[] sizes = new double[starts.length - 1];
        Arrays.setAll(sizes, cycle -> starts[cycle + 1] - starts[cycle]);
        return (int) Robust.median(sizes);
    }
}
