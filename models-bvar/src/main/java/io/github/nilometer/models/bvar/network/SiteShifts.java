package io.github.nilometer.models.bvar.network;

import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.List;

/**
 * Tells which sites moved by themselves. With y = B y + ε, a shift δ of the series moves their departures from their
 * parents by (I − B) δ. So one site's shift shows in its children too, and a shift of the whole network hardly shows in
 * any but the first. Forward selection by weighted least squares picks the few shifts, of single sites or of all, that
 * explain the departures.
 */
final class SiteShifts {
    /** A shift must be this many standard errors. */
    private static final double CLEAR = 3.5;

    private static final int MOST_SHIFTS = 64;
    private static final int SWEEPS = 8;

    private final NetworkModel model;
    private final double[][] coefficients;
    private final double[] precisions;
    private final double[] residuals;

    /** What a shift of the whole network by one spread does to each departure. */
    private final double[] common;

    // By site, and last for the whole network.
    private final double[] information;
    private final double[] shifts;

    /** Takes each series' mean departure, which it overwrites, and the precision of that mean. */
    SiteShifts(
            NetworkModel model, double[][] coefficients, double[] spreads, double[] departures, double[] precisions) {
        this.model = model;
        this.coefficients = coefficients;
        this.precisions = precisions;
        residuals = departures;
        common = new double[spreads.length];
        information = new double[spreads.length + 1];
        shifts = new double[information.length];
        double[] moves = new double[spreads.length];
        for (int s : model.order) {
            double passedOn = 0;
            for (int p = 0; p < coefficients[s].length; p++) {
                int parent = model.sites[s].parents[p];
                passedOn += coefficients[s][p] * moves[parent];
                information[parent] += precisions[s] * coefficients[s][p] * coefficients[s][p];
            }
            moves[s] = passedOn < 0 ? -spreads[s] : spreads[s];
            common[s] = moves[s] - passedOn;
            information[s] += precisions[s];
            information[common.length] += precisions[s] * common[s] * common[s];
        }
        select();
    }

    private void select() {
        List<Integer> chosen = new ArrayList<>();
        for (int next = strongest();
                next >= 0 && !chosen.contains(next) && chosen.size() < MOST_SHIFTS;
                next = strongest()) {
            chosen.add(0, next);
            for (int sweep = 0; sweep < Math.min(SWEEPS, 4 * chosen.size() - 3); sweep++) {
                chosen.forEach(this::refit);
            }
        }
    }

    /** Returns the shift that explains most of what is left, or −1 if none is clear. */
    private int strongest() {
        int best = -1;
        double most = CLEAR * CLEAR;
        for (int candidate = 0; candidate < shifts.length; candidate++) {
            double score = score(candidate);
            if (score * score > most * information[candidate]) {
                best = candidate;
                most = score * score / information[candidate];
            }
        }
        return best;
    }

    /** Returns Σ precision · effect · residual over the departures that a shift affects. */
    private double score(int candidate) {
        int[] affected = model.affectedBy[candidate];
        double sum = 0;
        for (int s : affected) {
            sum += precisions[s] * effect(candidate, s) * residuals[s];
        }
        return sum;
    }

    private void refit(int candidate) {
        double step = score(candidate) / information[candidate];
        shifts[candidate] += step;
        for (int s : model.affectedBy[candidate]) {
            residuals[s] -= step * effect(candidate, s);
        }
    }

    private double effect(int candidate, int s) {
        if (candidate == common.length) {
            return common[s];
        }
        return candidate == s ? 1 : -coefficients[s][Ints.indexOf(model.sites[s].parents, candidate)];
    }

    /** Returns how far a site moved by itself, which is 0 unless that is clear. */
    double shift(int site) {
        return shifts[site];
    }

    /** Returns the standard error of a site's shift, which is infinite if nothing is known of it. */
    double error(int site) {
        return 1 / Math.sqrt(information[site]);
    }
}
