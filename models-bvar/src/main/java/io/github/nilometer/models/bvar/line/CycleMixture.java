package io.github.nilometer.models.bvar.line;

import static io.github.nilometer.models.bvar.line.CycleRegression.GAIN;
import static io.github.nilometer.models.bvar.line.CycleRegression.SHIFT;
import static io.github.nilometer.models.bvar.line.CycleRegression.SLOPE;

import io.github.nilometer.api.model.CorrelatedNoise;
import io.github.nilometer.models.bvar.survey.Memory;
import io.github.nilometer.numerics.LogMath;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One series in one slot of {@code cycle}. Its components and their weights are those of {@link SeriesMixture}. */
final class CycleMixture {
    /** A component with less log weight than this is dropped. */
    private static final double LOG_NEGLIGIBLE = -25;

    /** A slope is given only if it is this many standard errors from 0. */
    private static final double CLEAR = 3;

    private final List<LineModel.Form> forms;
    private final CycleRegression[] components;
    private final double[] logWeights;
    private final CycleMeans means = new CycleMeans();

    // Of the cell just scored, by component: the log density with the outliers' share, and whether that is the larger.
    private final double[] logDensities;
    private final boolean[] outliers;
    private double logDensity;
    private double mean;
    private double outlierChance;

    CycleMixture(List<LineModel.Form> forms, int width) {
        this.forms = forms;
        components = new CycleRegression[width];
        Arrays.setAll(
                components, k -> new CycleRegression(forms.get(k % forms.size()).memory()));
        logWeights = new double[width];
        logDensities = new double[width];
        outliers = new boolean[width];
    }

    /** Starts afresh, or with the chance 1 − restart as the previous segment stands, if there is one. */
    void open(LinePrior prior, @Nullable CycleMixture previous, double restart) {
        Arrays.fill(logWeights, LogMath.LOG_ZERO);
        boolean carries = previous != null && restart < 1;
        for (int k = 0; k < forms.size(); k++) {
            components[k].open(prior, forms.get(k).sloped());
            logWeights[k] = Math.log(forms.get(k).chance() * (carries ? restart : 1));
        }
        if (previous != null && carries) {
            // The likeliest component stands for all, which keeps their number fixed.
            int likeliest = previous.likeliestComponent();
            int carried = forms.size() + likeliest % forms.size();
            components[carried].copy(previous.components[likeliest]);
            logWeights[carried] = Math.log1p(-restart);
        }
        means.clear();
    }

    private int likeliestComponent() {
        int best = 0;
        for (int k = 1; k < logWeights.length; k++) {
            best = logWeights[k] > logWeights[best] ? k : best;
        }
        return best;
    }

    CycleRegression likeliest() {
        return components[likeliestComponent()];
    }

    private boolean isLive(int component) {
        return logWeights[component] > LogMath.LOG_ZERO;
    }

    /** Scores a cell, which may be missing, given log (1 − ε) and log ε g for outliers of rate ε and density g. */
    double score(double value, CycleRow row, double logOrdinary, double logOutlier) {
        mean = 0;
        logDensity = LogMath.LOG_ZERO;
        for (int k = 0; k < components.length; k++) {
            if (isLive(k)) {
                mean += (logWeights[k] == 0 ? 1 : LogMath.exp(logWeights[k])) * components[k].predict(row);
                if (!Double.isNaN(value)) {
                    double ordinary = logOrdinary + components[k].logDensity(value, row);
                    outliers[k] = ordinary < logOutlier;
                    logDensities[k] =
                            logOutlier > LogMath.LOG_ZERO ? LogMath.addQuickly(ordinary, logOutlier) : ordinary;
                    double term = logWeights[k] + logDensities[k];
                    logDensity = logDensity > LogMath.LOG_ZERO ? LogMath.add(logDensity, term) : term;
                }
            }
        }
        outlierChance = Double.isNaN(value) ? 0 : Math.min(1, LogMath.exp(logOutlier - logDensity));
        return Double.isNaN(value) ? 0 : logDensity;
    }

    double mean() {
        return mean;
    }

    double outlierChance() {
        return outlierChance;
    }

    /** Learns the cell just scored, or lets it go by if it is NaN. An outlier counts in the noise as this many variances. */
    void learn(double value, CycleRow row, double outlierSquare) {
        for (int k = 0; k < components.length; k++) {
            if (isLive(k)) {
                if (!Double.isNaN(value)) {
                    components[k].learn(value, outliers[k] ? outlierSquare : 0);
                    double logWeight = logWeights[k] + logDensities[k] - logDensity;
                    logWeights[k] = logWeight < LOG_NEGLIGIBLE ? LogMath.LOG_ZERO : logWeight;
                }
                components[k].advance(1);
            }
        }
        means.add(outlierChance > 0.5 ? Double.NaN : value, row);
    }

    /** Returns the components' predictions of a row this far beyond the next. */
    List<StudentComponent> predict(CycleRow row, int rowsAhead) {
        List<StudentComponent> predictions = new ArrayList<>();
        for (int k = 0; k < components.length; k++) {
            if (isLive(k)) {
                CycleRegression later = new CycleRegression(components[k].memory());
                later.copy(components[k]);
                later.advance(rowsAhead);
                later.predict(row);
                predictions.add(later.prediction(Math.exp(logWeights[k]), row));
            }
        }
        return predictions;
    }

    /** Describes the series without what remains of its cycle. */
    void summarise(int series, double[] level, double[] slope, double[] noise) {
        CycleRegression fit = likeliest();
        if (means.count() > 0) {
            slope[series] = slope(fit);
            level[series] = means.level(fit.mean(GAIN), fit.mean(SHIFT));
            // With memory, a short segment shows only a part of the noise's variance.
            double shown = (1 - fit.memory().varianceOfMean(means.count())) * means.count() / (means.count() - 1);
            noise[series] = fit.noise() * Math.sqrt(Math.max(0, shown));
        }
    }

    private static double slope(CycleRegression fit) {
        return fit.mean(SLOPE) * fit.mean(SLOPE) > CLEAR * CLEAR * fit.variance(SLOPE, 1, SLOPE, 0)
                ? fit.mean(SLOPE)
                : Double.NaN;
    }

    /** Says what the memory means for the summary. The doubt about the cycle is part of that about the level. */
    @Nullable
    CorrelatedNoise correlatedNoise(double leastVariance) {
        if (means.count() == 0) {
            return null;
        }
        CycleRegression fit = likeliest();
        Memory memory = fit.memory();
        double variance = Math.max(fit.noiseVariance(), leastVariance);
        double ofMean = variance * memory.varianceOfMean(means.count())
                + fit.variance(GAIN, means.cycle(), SHIFT, means.shifted());
        double stepNoise = Math.sqrt(variance * memory.stepVariance());
        return new CorrelatedNoise(
                Math.sqrt(ofMean),
                Double.isNaN(slope(fit)) ? 0 : Math.sqrt(fit.variance(SLOPE, 1, SLOPE, 0)),
                stepNoise,
                means.first(fit.mean(GAIN), fit.mean(SHIFT)),
                stepNoise,
                fit.standing(),
                stepNoise);
    }

    void save(DataOutput out) throws IOException {
        means.save(out);
        for (int k = 0; k < components.length; k++) {
            out.writeDouble(logWeights[k]);
            if (isLive(k)) {
                components[k].save(out);
            }
        }
    }

    void restore(DataInput in) throws IOException {
        means.restore(in);
        for (int k = 0; k < components.length; k++) {
            logWeights[k] = in.readDouble();
            if (isLive(k)) {
                components[k].restore(in);
            }
        }
    }
}
