package io.github.nilometer.models.gp;

import io.github.nilometer.numerics.GammaRatios;
import io.github.nilometer.numerics.LogMath;

/** Log gamma and digamma at prior-shape + n/2, less their values at n = 0, which may be far larger. Immutable. */
final class GammaTable {
    private final double priorShape;
    private final double[] logGamma;
    private final double[] digamma;

    GammaTable(double shape, int mostCells) {
        priorShape = shape;
        logGamma = new double[mostCells + 1];
        digamma = new double[mostCells + 1];
        logGamma[1] = GammaRatios.log(shape, 0.5);
        digamma[1] = GammaRatios.digammaStep(shape);
        for (int n = 0; n + 2 <= mostCells; n++) {
            logGamma[n + 2] = logGamma[n] + Math.log(shape + 0.5 * n);
            digamma[n + 2] = digamma[n] + 1 / (shape + 0.5 * n);
        }
    }

    /** Returns the shape of the noise variance's posterior after some cells. */
    double shape(int cells) {
        return priorShape + 0.5 * cells;
    }

    /** Returns a Student t's log density of new cells without its ½ Σ log(2π width), from Σ error² / width. */
    double logTail(int seen, int added, double squares) {
        return logGamma[seen + added] - logGamma[seen] - shape(seen + added) * LogMath.log1p(0.5 * squares);
    }

    double digamma(int cells) {
        return digamma[cells];
    }
}
