package io.github.nilometer.models.bvar.survey;

/**
 * The ARMA(1, 1) process, r = φ r' + e − θ e', that best explains what an outline leaves over.
 *
 * @param variance that of e
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
record NoiseFit(Outline outline, double[] residuals, double phi, double theta, double variance) {
    /** Below this share of the series' variance, what is left is the rounding of the sums. */
    static final double LEAST_VARIANCE = 1e-11;

    private static final double[] THETAS = {0, 0.2, 0.4, 0.55, 0.7, 0.8, 0.88, 0.94, 0.97, 0.99};

    /** The errors have a scale of their own in each block of this many. */
    private static final int BLOCK = 64;

    /** In mean sizes of an error. That is 4 standard deviations of a normal one. */
    private static final double SHOCK = 5;

    /** Chooses φ and θ by least squares, with Schwarz's penalty. */
    static NoiseFit of(Outline outline) {
        double[] residuals = outline.residuals();
        int n = residuals.length;
        double deviation = Outline.deviation(residuals, 0, n);
        NoiseFit best = new NoiseFit(outline, residuals, 0, 0, Math.max(LEAST_VARIANCE, deviation * deviation));
        for (double theta : THETAS) {
            // A filter that remembers for longer than a piece lasts would only move its level.
            if ((1 - theta) * n >= 4 * (outline.breaks() + 1) || theta == 0) {
                NoiseFit fit = given(outline, residuals, theta);
                double gain = n * Math.log(best.variance / fit.variance) / 2;
                best = fit.phi > theta && gain > fit.memoryPenalty() - best.memoryPenalty() ? fit : best;
            }
        }
        return best;
    }

    /** With u = r + θ u', the errors are e = u − φ u', so φ is a regression. */
    private static NoiseFit given(Outline outline, double[] residuals, double theta) {
        double now = 0;
        double across = 0;
        double before = Double.MIN_NORMAL;
        for (int piece = 0; piece <= outline.breaks(); piece++) {
            int from = outline.bounds.get(piece);
            int to = outline.bounds.get(piece + 1);
            double previous = opening(residuals, from, to, theta);
            for (int i = from; i < to; i++) {
                double u = residuals[i] + theta * previous;
                now += u * u;
                across += u * previous;
                before += previous * previous;
                previous = u;
            }
        }
        double phi = Math.min(1, across / before);
        double variance = (now - phi * (2 * across - phi * before)) / residuals.length;
        return new NoiseFit(outline, residuals, phi, theta, Math.max(LEAST_VARIANCE, variance));
    }

    /** Returns u before a piece, as if it had long stood at the mean of its first values. */
    private static double opening(double[] residuals, int from, int to, double theta) {
        int count = (int) Math.min(to - from, Math.round(1 / (1 - theta)));
        double sum = 0;
        for (int i = from; i < from + count; i++) {
            sum += residuals[i];
        }
        return sum / (count * (1 - theta));
    }

    private double memoryPenalty() {
        return ((phi > 0 ? 1 : 0) + (theta > 0 ? 1 : 0)) * (Math.log(residuals.length) / 2 + 1);
    }

    /**
     * Returns minus the log likelihood, plus a penalty for each parameter: the log of its range over its standard error.
     * The errors are taken as Laplace, with a scale for each block, so that heavy tails and noisy stretches buy no breaks.
     */
    double cost() {
        int n = residuals.length;
        double logLength = Math.log((double) n / Math.max(1, outline.breaks()));
        double logNoise = Math.log(Math.max(Math.sqrt(LEAST_VARIANCE), Outline.deviation(residuals, 0, n)));
        double cost = memoryPenalty()
                + outline.breaks() * (logLength + 0.5 - logNoise)
                + (outline.breaks() + outline.slopes()) * (logLength / 2 + 1);
        double[] sizes = sumsByBlock(errors());
        double total = 0;
        for (double size : sizes) {
            total += size;
        }
        // A tenth of the mean keeps a block of ties from outweighing all the others.
        double least = total / n / 10 + Math.sqrt(LEAST_VARIANCE);
        double rows = (double) n / sizes.length;
        for (double size : sizes) {
            cost += rows * Math.log(Math.hypot(size / rows, least));
        }
        return cost;
    }

    /** Counts the errors that lie far out, by the scale of their block. Spikes are gone, so these are jumps that last. */
    int shocks() {
        double[] errors = errors();
        double[] sizes = sumsByBlock(errors);
        double blocksPerRow = (double) sizes.length / errors.length;
        int count = 0;
        for (int i = 0; i < errors.length; i++) {
            count += errors[i] > SHOCK * sizes[(int) (i * blocksPerRow)] * blocksPerRow ? 1 : 0;
        }
        return count;
    }

    private static double[] sumsByBlock(double[] errors) {
        double[] sums = new double[Math.max(1, errors.length / BLOCK)];
        double blocksPerRow = (double) sums.length / errors.length;
        for (int i = 0; i < errors.length; i++) {
            sums[(int) (i * blocksPerRow)] += errors[i];
        }
        return sums;
    }

    /** Returns each |e|. */
    private double[] errors() {
        double[] errors = new double[residuals.length];
        for (int piece = 0; piece <= outline.breaks(); piece++) {
            int from = outline.bounds.get(piece);
            int to = outline.bounds.get(piece + 1);
            double previous = opening(residuals, from, to, theta);
            for (int i = from; i < to; i++) {
                double u = residuals[i] + theta * previous;
                errors[i] = Math.abs(u - phi * previous);
                previous = u;
            }
        }
        return errors;
    }
}
