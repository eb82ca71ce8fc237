package io.github.nilometer.models.bvar.network;

import io.github.nilometer.api.model.Observation;
import io.github.nilometer.api.model.Scale;
import io.github.nilometer.numerics.LogMath;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;

/**
 * One candidate segment. A row's density is the product of each series' density f given its parents. Where a parent is
 * missing, its mean given its own parents stands in, and its variance adds to the child's.
 *
 * <p>One spike upsets a series and its children together, so outliers come in odd rows. A row is odd with chance ε, and
 * each of its cells is then an outlier, of density g, with chance r:
 *
 * <pre>(1 − ε) Π f  +  ε Π ((1 − r) f + r g)</pre>
 *
 * A change affects each series with the same r, so a spike is always cheaper than two changes around it.
 */
final class NetworkSegment {
    private static final double USUAL_OUTLIERS_A_ROW = 0.02;

    final SiteMixture[] sites;
    final SegmentDescription description;

    private final NetworkModel model;

    // Of the row last scored, by series.
    final double[] means;
    private final double[] logDensities;
    private final double[] values;
    private final double[] doubts;
    private final double[] outlierChances;
    private double outlierSquare;

    /** The chance that the row last scored has an outlier. */
    double outlierChance;

    NetworkSegment(NetworkModel model) {
        this.model = model;
        sites = new SiteMixture[model.sites.length];
        Arrays.setAll(sites, s -> new SiteMixture(model.sites[s]));
        description = new SegmentDescription(model);
        means = new double[sites.length];
        logDensities = new double[sites.length];
        values = new double[sites.length];
        doubts = new double[sites.length];
        outlierChances = new double[sites.length];
    }

    void open(Scale now) {
        for (SiteMixture site : sites) {
            site.restart(now);
        }
        description.open(now);
    }

    void openAfter(NetworkSegment before, Scale now) {
        for (int s = 0; s < sites.length; s++) {
            sites[s].follow(before.sites[s].likeliest(), model.affected, now);
        }
        description.openAfter(before.description, before.sites, now);
    }

    /** Passes the means through the parents, with no value of the row known. */
    void findMeans() {
        for (int s : model.order) {
            means[s] = sites[s].mean(means);
        }
    }

    /** Returns log Π f, given each series' floor. */
    double score(Observation row, double[] floors) {
        double sum = 0;
        for (int s : model.order) {
            sites[s].predict(values, doubts, floors[s]);
            boolean missing = row.isMissing(s);
            values[s] = missing ? sites[s].mean(values) : row.value(s);
            doubts[s] = missing ? sites[s].likeliest().squaredScale() : 0;
            logDensities[s] = missing ? 0 : sites[s].logDensity(values[s]);
            outlierChances[s] = 0;
            sum += logDensities[s];
        }
        outlierChance = 0;
        return sum;
    }

    /**
     * Allows for odd rows, after {@link #score}, and returns what that adds to the log density.
     *
     * @param cellRate ε r, the chance that a given cell is an outlier
     * @param logWide by series, log g
     */
    double screen(Observation row, double cellRate, double[] logWide) {
        // An outlier counts for the noise as if it lay 3 deviations out, so that wider noise is learned in the end.
        // Where
        // outliers are common each counts for less, or the noise would grow without bound.
        outlierSquare = 1 + 8 * Math.min(1, USUAL_OUTLIERS_A_ROW / (cellRate * sites.length));
        double affected = Math.max(model.affected, Math.sqrt(cellRate));
        double oddRows = cellRate / affected;
        double logOrdinary = Math.log(1 - affected);
        double logAffected = Math.log(affected);
        double logOdd = Math.log(oddRows);
        double logClean = logOdd;
        for (int s : model.order) {
            if (!row.isMissing(s)) {
                double logOutlier = logAffected + logWide[s] - logDensities[s];
                double logEither = LogMath.addQuickly(logOrdinary, logOutlier);
                outlierChances[s] = LogMath.exp(logOutlier - logEither);
                logOdd += logEither;
                logClean += logOrdinary;
            }
        }
        double logTotal = LogMath.add(Math.log(1 - oddRows), logOdd);
        double odd = Math.exp(logOdd - logTotal);
        for (int s = 0; s < sites.length; s++) {
            outlierChances[s] = Math.min(1, odd * outlierChances[s]);
        }
        outlierChance = Math.max(0, odd - Math.exp(logClean - logTotal));
        return logTotal;
    }

    /** Learns the row just scored. */
    void learn(Observation row, Scale now) {
        // Children come first. What one has learned without a parent no longer holds when that has its first value.
        for (int place = sites.length - 1; place >= 0; place--) {
            int s = model.order[place];
            if (!row.isMissing(s) && sites[s].likeliest().awaitsLevel()) {
                for (int child : model.affectedBy[s]) {
                    if (child != s && sites[child].likeliest().noiseRows() > 1) {
                        sites[child].restart(now);
                    }
                }
            }
            if (!row.isMissing(s)) {
                sites[s].learn(values, outlierChances[s], outlierSquare);
            }
        }
        description.add(row, outlierChances);
    }

    void advance(int rows, Scale now) {
        for (int s = 0; s < sites.length; s++) {
            sites[s].advance(rows, model.drift(now, s), model.leastVariance(now, s));
        }
        description.advance(rows);
    }

    void save(DataOutput out) throws IOException {
        for (SiteMixture site : sites) {
            site.save(out);
        }
        description.save(out);
    }

    void restore(DataInput in) throws IOException {
        for (SiteMixture site : sites) {
            site.restore(in);
        }
        description.restore(in);
    }
}
