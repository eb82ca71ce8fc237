package io.github.nilometer.regression.predictive;

import io.github.nilometer.api.model.Observation;
import io.github.nilometer.api.model.PosteriorPredictive;
import io.github.nilometer.numerics.StudentT;
import io.github.nilometer.regression.design.ParentGraph;
import java.util.random.RandomGenerator;

/**
 * A row under conditional noise: the product of each series' Student t given its parents. Means, joint densities and
 * draws are exact. A single series has no closed form, so its distribution function is that of a t with the squared
 * scale that its ancestors' noise adds up to, when the coefficients are at their means.
 */
public final class ConditionalPredictive implements PosteriorPredictive {
    private final ParentGraph graph;
    private final ConditionalCell[] cells;

    // By series, in standardised units.
    private final double[] means;
    private final double[] squaredScales;
    private final double[][] coefficients;

    /** By series, what its distribution function needs; 0 until that is first asked for. */
    private final double[] marginalVolumes;

    public ConditionalPredictive(ParentGraph graph, ConditionalCell[] cells) {
        this.graph = graph;
        this.cells = cells;
        means = new double[cells.length];
        marginalVolumes = new double[cells.length];
        squaredScales = new double[cells.length];
        coefficients = new double[cells.length][];
        for (int s : graph.order) {
            means[s] = cells[s].mean(graph.parents[s], means);
            squaredScales[s] = cells[s].volume(graph.parents[s], means) / (2 * cells[s].shape);
            coefficients[s] = cells[s].coefficients;
        }
    }

    @Override
    public double mean(int series) {
        return cells[series].centre + cells[series].spread * means[series];
    }

    @Override
    public double cumulative(int series, double value) {
        ConditionalCell cell = cells[series];
        if (marginalVolumes[series] == 0) {
            marginalVolumes[series] = 2 * cell.shape * graph.variance(series, coefficients, squaredScales);
        }
        double volume = marginalVolumes[series];
        return StudentT.cumulative(cell.shape, (value - mean(series)) / (cell.spread * Math.sqrt(volume)));
    }

    @Override
    public double logDensity(Observation row) {
        double[] standardised = new double[cells.length];
        double sum = 0;
        for (int s : graph.order) {
            ConditionalCell cell = cells[s];
            double mean = cell.mean(graph.parents[s], standardised);
            standardised[s] = row.isMissing(s) ? mean : (row.value(s) - cell.centre) / cell.spread;
            if (!row.isMissing(s)) {
                double residual = standardised[s] - mean;
                double volume = cell.volume(graph.parents[s], standardised);
                sum += StudentT.logDensity(1, cell.shape, Math.log(volume), residual * residual / volume)
                        - Math.log(cell.spread);
            }
        }
        return sum;
    }

    @Override
    public void sample(RandomGenerator random, double[] row) {
        double[] standardised = new double[cells.length];
        for (int s : graph.order) {
            ConditionalCell cell = cells[s];
            double noise = StudentT.sample(random, cell.shape) * Math.sqrt(cell.volume(graph.parents[s], standardised));
            standardised[s] = cell.mean(graph.parents[s], standardised) + noise;
            row[s] = cell.centre + cell.spread * standardised[s];
        }
    }
}
