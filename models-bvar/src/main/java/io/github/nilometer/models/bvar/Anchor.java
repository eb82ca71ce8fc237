package io.github.nilometer.models.bvar;

import io.github.nilometer.api.model.Inputs;
import io.github.nilometer.api.model.Scale;
import java.util.List;

/** The scale of the segment that opens next. */
final class Anchor implements Scale {
    /** Steps below this share of the series' spread are rounding, and say nothing of the steps to come. */
    private static final double STILL = 1e-10;

    private final int rows;
    private final boolean bySteps;
    private final double[] centres;
    private final double[] spreads;
    private final double[] usualCentres;
    private final double[] usualSpreads;
    private final double[] smallestChanges;

    Anchor(int rows, boolean bySteps, int series) {
        this.bySteps = bySteps;
        usualCentres = new double[series];
        this.rows = rows;
        centres = new double[series];
        spreads = new double[series];
        usualSpreads = new double[series];
        smallestChanges = new double[series];
    }

    void remember(Scale now) {
        for (int s = 0; s < centres.length; s++) {
            usualCentres[s] = now.centre(s);
            usualSpreads[s] = now.spread(s);
            smallestChanges[s] = now.smallestChange(s);
        }
    }

    List<double[]> remembered() {
        return List.of(usualCentres, usualSpreads, smallestChanges);
    }

    Scale before(Inputs inputs) {
        for (int s = 0; s < centres.length; s++) {
            double later = inputs.lagged(1, s);
            double squares = 0;
            for (int lag = 2; lag <= rows; lag++) {
                double earlier = inputs.lagged(lag, s);
                squares += (later - earlier) * (later - earlier);
                later = earlier;
            }
            double step = Math.sqrt(squares / (rows - 1));
            double relative = step / usualSpreads[s];
            double correlation = Math.max(0, 1 - relative * relative / 2);
            centres[s] = usualCentres[s] + correlation * (inputs.lagged(1, s) - usualCentres[s]);
            spreads[s] = bySteps && relative > STILL ? step : usualSpreads[s];
        }
        return this;
    }

    @Override
    public double centre(int series) {
        return centres[series];
    }

    @Override
    public double spread(int series) {
        return spreads[series];
    }

    @Override
    public double smallestChange(int series) {
        return smallestChanges[series];
    }
}
