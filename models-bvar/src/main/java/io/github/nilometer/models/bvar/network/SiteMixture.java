package io.github.nilometer.models.bvar.network;

import io.github.nilometer.api.model.Scale;
import io.github.nilometer.numerics.LogMath;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.random.RandomGenerator;

/**
 * One series in one segment. At the change it carried on as before, or shifted to a new level, or restarted with a new
 * slope, noise and dependence on its parents too. It is the mixture of those three regressions.
 */
final class SiteMixture {
    private static final int CARRIED = 0;
    private static final int SHIFTED = 1;
    private static final int RESTARTED = 2;

    /** The prior chance that a series which a change affects only shifts. */
    private static final double SHIFT = 0.75;

    /** A regression with less weight is dropped. */
    private static final double NEGLIGIBLE = 1e-30;

    private final Site site;
    private final SiteRegression[] regressions;
    private final double[] weights = new double[3];

    /** Of the value just scored: each regression's density, as a multiple of the mixture's. */
    private final double[] shares = new double[3];

    SiteMixture(Site site) {
        this.site = site;
        regressions =
                new SiteRegression[] {new SiteRegression(site), new SiteRegression(site), new SiteRegression(site)};
    }

    void restart(Scale now) {
        regressions[RESTARTED].start(now);
        Arrays.fill(weights, 0);
        weights[RESTARTED] = 1;
    }

    /**
     * Follows the likeliest regression of the segment before, which a change affects with the given chance. One that has
     * hardly begun is affected less, since any second try would fit its first few rows better.
     */
    void follow(SiteRegression before, double chance, Scale now) {
        double affected = chance * before.maturity() * before.maturity();
        weights[CARRIED] = 1 - affected;
        weights[SHIFTED] = affected * SHIFT;
        weights[RESTARTED] = affected * (1 - SHIFT);
        regressions[CARRIED].copy(before);
        regressions[SHIFTED].copy(before);
        regressions[SHIFTED].forgetLevel(now);
        regressions[RESTARTED].restart(now);
    }

    void copy(SiteMixture from) {
        for (int k = 0; k < weights.length; k++) {
            weights[k] = from.weights[k];
            regressions[k].copy(from.regressions[k]);
        }
    }

    SiteRegression likeliest() {
        int best = weights[SHIFTED] > weights[CARRIED] ? SHIFTED : CARRIED;
        return regressions[weights[RESTARTED] > weights[best] ? RESTARTED : best];
    }

    double mean(double[] row) {
        double sum = 0;
        for (int k = 0; k < weights.length; k++) {
            sum += weights[k] > 0 ? weights[k] * regressions[k].mean(row) : 0;
        }
        return sum;
    }

    /** Prepares for the next value, given a row with the parents' values and the variances of those that are stand-ins. */
    void predict(double[] row, double[] doubts, double least) {
        for (int k = 0; k < weights.length; k++) {
            if (weights[k] > 0) {
                double doubt = 0;
                for (int p = 0; p < site.parents.length; p++) {
                    doubt += regressions[k].coefficient(p) * regressions[k].coefficient(p) * doubts[site.parents[p]];
                }
                regressions[k].predict(row, doubt, least);
            }
        }
    }

    /** Prepares for the next value, given a row with the parents' means, whose values add this variance to the series'. */
    void predict(double[] row, double doubt, double least) {
        for (int k = 0; k < weights.length; k++) {
            if (weights[k] > 0) {
                regressions[k].predict(row, doubt, least);
            }
        }
    }

    double logDensity(double value) {
        double highest = Double.NEGATIVE_INFINITY;
        for (int k = 0; k < weights.length; k++) {
            shares[k] = weights[k] > 0 ? regressions[k].logDensity(value) : Double.NEGATIVE_INFINITY;
            highest = Math.max(highest, shares[k]);
        }
        double total = 0;
        for (int k = 0; k < weights.length; k++) {
            shares[k] = LogMath.exp(shares[k] - highest);
            total += weights[k] * shares[k];
        }
        for (int k = 0; k < weights.length; k++) {
            shares[k] /= total;
        }
        return highest + Math.log(total);
    }

    /** Learns the value just scored, which is an outlier with this chance. Each regression then decides for itself. */
    void learn(double[] row, double outlierChance, double outlierSquare) {
        for (int k = 0; k < weights.length; k++) {
            if (weights[k] > 0) {
                double ordinary = (1 - outlierChance) * shares[k];
                if (outlierChance > ordinary) {
                    regressions[k].setAside(row, outlierSquare);
                } else {
                    regressions[k].learn(row);
                }
                weights[k] *= ordinary + outlierChance;
                weights[k] = weights[k] < NEGLIGIBLE ? 0 : weights[k];
            }
        }
    }

    void advance(int rows, double drift, double least) {
        for (int k = 0; k < weights.length; k++) {
            if (weights[k] > 0) {
                regressions[k].advance(rows, drift, least);
            }
        }
    }

    double cumulative(double value) {
        double sum = 0;
        for (int k = 0; k < weights.length; k++) {
            sum += weights[k] > 0 ? weights[k] * regressions[k].cumulative(value) : 0;
        }
        return Math.min(1, sum);
    }

    double sample(RandomGenerator random) {
        double left = random.nextDouble();
        for (int k = 0; k < weights.length; k++) {
            left -= weights[k];
            if (left < 0) {
                return regressions[k].sample(random);
            }
        }
        return likeliest().sample(random);
    }

    void save(DataOutput out) throws IOException {
        Numbers.write(out, weights);
        for (int k = 0; k < weights.length; k++) {
            if (weights[k] > 0) {
                regressions[k].save(out);
            }
        }
    }

    void restore(DataInput in) throws IOException {
        Numbers.read(in, weights);
        for (int k = 0; k < weights.length; k++) {
            if (weights[k] > 0) {
                regressions[k].restore(in);
            }
        }
    }
}
