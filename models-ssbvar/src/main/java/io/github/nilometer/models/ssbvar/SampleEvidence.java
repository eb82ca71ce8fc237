package io.github.nilometer.models.ssbvar;

import com.google.common.math.Stats;
import io.github.nilometer.api.Options;
import io.github.nilometer.api.Spec;
import io.github.nilometer.api.data.Sample;
import io.github.nilometer.api.model.Inputs;
import io.github.nilometer.api.model.ModelContext;
import io.github.nilometer.api.model.ModelProvider;
import io.github.nilometer.api.model.Observation;
import io.github.nilometer.api.model.Scale;
import io.github.nilometer.api.model.Segments;
import java.util.Arrays;

/** The log evidence that a model with one lag gives a sample's standardised rows, taken as one segment. */
final class SampleEvidence implements Inputs {
    private static final int FEWEST_ROWS = 20;

    /** Wide data are judged on fewer rows, so that a model takes about a tenth of a second. */
    private static final int MOST_CELLS = 50_000;

    private final double[][] rows;

    /** Each series' last value, or its mean if it has had none. */
    private final double[] latest;

    SampleEvidence(Sample sample) {
        rows = new double[Math.min(sample.rows(), Math.max(FEWEST_ROWS, MOST_CELLS / sample.series()))]
                [sample.series()];
        latest = new double[sample.series()];
        for (int s = 0; s < latest.length; s++) {
            Stats stats = Stats.of(Arrays.stream(sample.values(s)).filter(Double::isFinite));
            double spread = stats.count() == 0 ? 0 : stats.populationStandardDeviation();
            for (int t = 0; t < rows.length; t++) {
                rows[t][s] = spread > 0 && Double.isFinite(spread)
                        ? (sample.value(t, s) - stats.mean()) / spread
                        : Double.NaN;
            }
        }
    }

    boolean isEnough() {
        return rows.length >= FEWEST_ROWS;
    }

    int rows() {
        return rows.length;
    }

    double of(ModelProvider provider, Spec spec, ModelContext context) {
        ModelContext plain = ModelContext.of(context.series()).withNeighbourhoods(context.neighbourhoods());
        Segments segments =
                provider.create(Options.of(spec, provider.options()), plain).createSegments();
        segments.expectNoSkips();
        segments.reserve(1);
        segments.open(0, Scale.unit());
        Arrays.fill(latest, 0);
        double[] logDensity = new double[1];
        double sum = 0;
        for (double[] values : rows) {
            Observation row = Observation.of(values);
            segments.score(this, row, 1, logDensity);
            segments.absorb(this, row, null);
            sum += logDensity[0];
            Arrays.setAll(latest, s -> row.isMissing(s) ? latest[s] : values[s]);
        }
        return sum;
    }

    @Override
    public double lagged(int lag, int series) {
        return latest[series];
    }

    @Override
    public double exogenous(int column) {
        throw new IndexOutOfBoundsException("The models are compared without exogenous columns.");
    }

    @Override
    public int rowsAhead() {
        return 0;
    }
}
