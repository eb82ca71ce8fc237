package io.github.nilometer.regression.conjugate;

import io.github.nilometer.api.model.Inputs;
import io.github.nilometer.api.model.Observation;
import io.github.nilometer.api.model.PosteriorPredictive;
import io.github.nilometer.regression.design.Design;
import io.github.nilometer.regression.design.ParentGraph;
import io.github.nilometer.regression.design.RegressorSource;
import io.github.nilometer.regression.design.SlotScales;
import io.github.nilometer.regression.kernel.SlotArrays;
import io.github.nilometer.regression.kernel.UdCovariance;
import io.github.nilometer.regression.predictive.ConditionalCell;
import io.github.nilometer.regression.predictive.ConditionalPredictive;

/**
 * Passes means through the parents, in their order, before a row is scored. Once with no value known, which gives the
 * row's predicted mean. And once more for the missing cells, whose means given their own parents then stand in for them.
 * After that the series can be scored in any order, on any thread.
 */
final class ParentMeans {
    private final ParentGraph graph;
    private final Design design;
    private final Equation[] equations;
    private final SlotScales scales;
    private final Workspace work;

    ParentMeans(ParentGraph graph, Design design, Equation[] equations, SlotScales scales, Workspace work) {
        this.graph = graph;
        this.design = design;
        this.equations = equations;
        this.scales = scales;
        this.work = work;
    }

    void prepare(Inputs inputs, Observation row, int n) {
        for (int s : graph.order) {
            scales.standIns[s] = findMean(s, inputs, equations[s].marginalMean, n);
        }
        for (int s : graph.order) {
            scales.sameRow[s] = row.value(s);
            // Scoring writes a series' mean while other threads read its stand-in, so a gap has an array of its own.
            scales.standIns[s] = row.isMissing(s) ? findMean(s, inputs, equations[s].standIn, n) : null;
        }
    }

    private double[] findMean(int s, Inputs inputs, double[] mean, int n) {
        RegressorSource[] sources = design.own.get(s).sources;
        double[][] coefficients = equations[s].coefficients;
        System.arraycopy(coefficients[0], 0, mean, 0, n);
        for (int j = 1; j < sources.length; j++) {
            if (sources[j].isUniform(scales)) {
                SlotArrays.addMultiple(mean, sources[j].value(inputs, scales, 0), coefficients[j], n);
            } else {
                SlotArrays.addProduct(mean, coefficients[j], sources[j].values(inputs, scales, n, work.first), mean, n);
            }
        }
        return mean;
    }

    /** Returns one slot's distribution for a later row. */
    PosteriorPredictive predict(int slot, Inputs inputs, MissingPatterns patterns, NoisePosterior noise) {
        ConditionalCell[] cells = new ConditionalCell[design.series];
        for (int s = 0; s < cells.length; s++) {
            UdCovariance covariance = patterns.blockOf(s).covariance;
            double[] x = design.own.get(s).at(inputs, scales, slot);
            double[] coefficients = new double[graph.parents[s].length];
            double[][] whitened = new double[coefficients.length][];
            int first = x.length - coefficients.length;
            for (int p = 0; p < coefficients.length; p++) {
                double[] unit = new double[x.length];
                unit[first + p] = 1;
                x[first + p] = 0;
                coefficients[p] = equations[s].coefficients[first + p][slot];
                whitened[p] = covariance.whiten(unit, slot);
            }
            cells[s] = new ConditionalCell(
                    SlotArrays.dotAt(equations[s].coefficients, slot, x),
                    coefficients,
                    covariance.whiten(x, slot),
                    whitened,
                    noise.shape(s, slot),
                    noise.squares(s, slot),
                    scales.unstandardised(s, 0, slot),
                    scales.spread(s, slot));
        }
        return new ConditionalPredictive(graph, cells);
    }
}
