package io.github.nilometer.models.bvar.survey;

/**
 * The ARMA(1, 1) process, r = φ r' + e − θ e', that best explains what an outline leaves over.
 *
 * @param variance that of e
 * @param cost minus the log likelihood, plus Schwarz's penalty for φ and θ and for the outline's breaks and slopes
 */
record NoiseFit(Outline outline, double phi, double theta, double variance, double cost) {
    /** Below this share of the series' variance, what is left is the rounding of the sums. */
    static final double LEAST_VARIANCE = 1e-11;

    private static final double[] THETAS = {0, 0.2, 0.4, 0.55, 0.7, 0.8, 0.88, 0.94, 0.97, 0.99};

    static NoiseFit of(Outline outline) {
        double[] residuals = outline.residuals();
        int n = residuals.length;
        double deviation = Outline.deviation(residuals, 0, n);
        NoiseFit best = scored(outline, n, 0, 0, deviation * deviation);
        for (double theta : THETAS) {
            // A filter that remembers for longer than a piece lasts would only move its level.
            if ((1 - theta) * n >= 4 * (outline.breaks() + 1) || theta == 0) {
                NoiseFit fit = given(outline, residuals, theta);
                best = fit.phi > theta && fit.cost < best.cost ? fit : best;
            }
        }
        return best;
    }

    /** With u = r + θ u', the errors are e = u − φ u', so φ is a regression. Each piece starts from its first values' mean. */
    private static NoiseFit given(Outline outline, double[] residuals, double theta) {
        double now = 0;
        double across = 0;
        double before = Double.MIN_NORMAL;
        for (int piece = 0; piece <= outline.breaks(); piece++) {
            int from = outline.bounds.get(piece);
            int to = outline.bounds.get(piece + 1);
            int opening = (int) Math.min(to - from, Math.round(1 / (1 - theta)));
            double previous = 0;
            for (int i = from; i < from + opening; i++) {
                previous += residuals[i] / (opening * (1 - theta));
            }
            for (int i = from; i < to; i++) {
                double u = residuals[i] + theta * previous;
                now += u * u;
                across += u * previous;
                before += previous * previous;
                previous = u;
            }
        }
        double phi = Math.min(1, across / before);
        int n = residuals.length;
        return scored(outline, n, phi, theta, (now - phi * (2 * across - phi * before)) / n);
    }

    /** A break pays for its place among the rows of a piece, and for a level. */
    private static NoiseFit scored(Outline outline, int n, double phi, double theta, double variance) {
        double logLength = Math.log((double) n / Math.max(1, outline.breaks()));
        int parameters = (phi > 0 ? 1 : 0) + (theta > 0 ? 1 : 0);
        double penalty = parameters * (Math.log(n) / 2 + 1)
                + outline.breaks() * (logLength + 0.5)
                + (outline.breaks() + outline.slopes()) * (logLength / 2 + 1);
        double floored = Math.max(variance, LEAST_VARIANCE);
        return new NoiseFit(outline, phi, theta, floored, n * Math.log(floored) / 2 + penalty);
    }
}
