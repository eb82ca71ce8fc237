package io.github.nilometer.models.bvar.network;

import io.github.nilometer.api.model.Inputs;
import io.github.nilometer.api.model.Observation;
import io.github.nilometer.api.model.PosteriorPredictive;
import java.util.Arrays;
import java.util.random.RandomGenerator;

/**
 * A segment's distribution for a later row. A single series' distribution function widens its own Student t's by the
 * variance that its ancestors pass on, since the exact one has no closed form.
 */
final class NetworkPredictive implements PosteriorPredictive {
    private final NetworkModel model;
    private final NetworkSegment segment;
    private final double[] floors;
    private final double[] ownVariances;
    private final double[][] coefficients;

    /** By series, the variance that its ancestors pass on; NaN until it is first asked for. */
    private final double[] inherited;

    NetworkPredictive(NetworkModel model, NetworkSegment original, Inputs inputs) {
        this.model = model;
        int series = model.sites.length;
        segment = new NetworkSegment(model);
        floors = new double[series];
        ownVariances = new double[series];
        coefficients = new double[series][];
        inherited = new double[series];
        Arrays.fill(inherited, Double.NaN);
        for (int s = 0; s < series; s++) {
            segment.sites[s].copy(original.sites[s]);
            floors[s] = model.leastVariance(inputs.scale(), s);
        }
        segment.advance(inputs.rowsAhead(), inputs.scale());
        segment.findMeans();
        for (int s = 0; s < series; s++) {
            SiteRegression likeliest = segment.sites[s].likeliest();
            likeliest.predict(segment.means, 0, floors[s]);
            ownVariances[s] = likeliest.squaredScale();
            coefficients[s] = likeliest.coefficients();
        }
    }

    @Override
    public double logDensity(Observation row) {
        return segment.score(row, floors);
    }

    @Override
    public double mean(int series) {
        return segment.means[series];
    }

    @Override
    public double cumulative(int series, double value) {
        if (Double.isNaN(inherited[series])) {
            inherited[series] =
                    Math.max(0, model.graph.variance(series, coefficients, ownVariances) - ownVariances[series]);
        }
        segment.sites[series].predict(segment.means, inherited[series], floors[series]);
        return segment.sites[series].cumulative(value);
    }

    @Override
    public void sample(RandomGenerator random, double[] row) {
        for (int s : model.order) {
            segment.sites[s].predict(row, 0, floors[s]);
            row[s] = segment.sites[s].sample(random);
        }
    }
}
