package io.github.nilometer.models.bvar.survey;

/**
 * What one series' values say of its noise. Steps look like memory and memory looks like steps, so the two are weighed
 * together: ever coarser outlines are each given their best memory, and the pair with the least cost wins.
 *
 * @param memory that of the noise, rounded, and erring towards more
 * @param wanders whether the series shows no level or line to return to, so that the memory outlasts the sample
 * @param shocks whether the noise has memory and often jumps, so that a jump alone is no change
 * @param spread the standard deviation of the values without spikes, in their units; 0 if they tell nothing
 * @param noise the standard deviation around the outline, or around its plain steps alone if it curves, in spreads
 * @param leastNoise the least noise to assume, in spreads, if it has shocks or is smoother than its memory can be
 * @param slopes whether some piece of the outline slopes
 * @param curves whether the outline seems to follow a curve, and not straight lines
 * @param values how many values there were, without spikes
 */
public record SeriesSurvey(
        Memory memory,
        boolean wanders,
        boolean shocks,
        double spread,
        double noise,
        double leastNoise,
        boolean slopes,
        boolean curves,
        int values) {
    private static final int FEWEST_VALUES = 10;

    /** The price of a break in the finest outline, in noise variances. Chance alone seldom gains as much. */
    private static final double FIRST_PRICE = 14;

    private static final double COARSENING = 3;

    /** A curve takes ever more lines the closer one looks, and halving a piece divides the gain by 32. */
    private static final double SLIGHT_BEND = 32;

    private static final int BENDS_OF_A_CURVE = 3;

    /** Noise that has forgotten itself fewer times than this may as well never do so. */
    private static final double FEWEST_RETURNS = 8;

    /** Jumps are a habit of the noise if there are this many, and one in 500 rows. Normal noise has one in 16,000. */
    private static final int FEWEST_SHOCKS = 10;

    /** Steps are a habit too if there are dozens, and over ten times as many as the preset's hazard expects. */
    private static final int RESTLESS_BREAKS = 24;

    private static final int RESTLESS_ROWS = 20;

    /** Surveys consecutive rows, in which NaN is missing. */
    public static SeriesSurvey of(double[] series) {
        Points points = Points.of(series);
        double spread = points.standardise();
        int n = points.size();
        if (n < FEWEST_VALUES || !(spread > 0 && spread < Double.POSITIVE_INFINITY)) {
            return new SeriesSurvey(Memory.NONE, false, false, 0, 1, 0, true, false, n);
        }
        NoiseFit fit = bestFit(points);
        int slightBends = fit.outline().bendsBelow(SLIGHT_BEND);
        boolean curves = slightBends > fit.outline().breaks() / 4;
        boolean meanders = curves && slightBends >= BENDS_OF_A_CURVE;
        if (meanders) {
            fit = NoiseFit.of(fit.outline().plainSteps());
        }
        boolean restless = fit.outline().breaks() >= Math.max(RESTLESS_BREAKS, n / RESTLESS_ROWS);
        if (restless) {
            fit = NoiseFit.of(fit.outline().withoutBreaks());
        }
        boolean wanders = (meanders && !restless) || returns(fit, n) < FEWEST_RETURNS;
        Memory memory =
                fit.phi() > 0 || wanders ? rounded((wanders ? 1 : returns(fit, n)) / n, fit.theta()) : Memory.NONE;
        int jumps = fit.shocks() + (wanders ? fit.outline().breaks() : 0);
        boolean shocks = restless || (memory.rows() > 2 && jumps >= Math.max(FEWEST_SHOCKS, n / 500));

        // The memory must cover the distances at every lag. That of a smooth curve, fitted to one step, does not.
        double variance = fit.variance() / memory.stepVariance();
        double white = (1 - memory.share()) * variance;
        double needed = memory.isNone() ? 0 : neededVariance(fit.residuals(), memory, white);
        boolean smooth = needed > 3 * (variance - white);
        double share = smooth ? needed / (needed + white) : memory.share();
        // Among shocks, a calm stretch is chance.
        double leastVariance = smooth ? needed + white : shocks ? variance / 2 : 0;
        return new SeriesSurvey(
                new Memory(digits(Math.pow(memory.autocorrelation(), 1 / points.spacing())), digits(share)),
                wanders,
                shocks,
                spread,
                Outline.deviation(curves ? fit.outline().plainSteps().residuals() : fit.residuals(), 0, n),
                Math.sqrt(leastVariance),
                wanders || fit.outline().slopes() > 0,
                wanders || (curves && !restless),
                n);
    }

    private static NoiseFit bestFit(Points points) {
        double roughness = points.roughness();
        Outline outline = Outline.of(
                new LineSums(points), FIRST_PRICE * Math.max(roughness * roughness, NoiseFit.LEAST_VARIANCE));
        NoiseFit best = NoiseFit.of(outline);
        double least = best.cost();
        while (outline.breaks() + outline.slopes() > 0) {
            Outline coarser = outline.atPrice(COARSENING * outline.price());
            if (coarser.breaks() < outline.breaks() || coarser.slopes() < outline.slopes()) {
                NoiseFit fit = NoiseFit.of(coarser);
                double cost = fit.cost();
                best = cost < least ? fit : best;
                least = Math.min(cost, least);
            }
            outline = coarser;
        }
        return best;
    }

    /**
     * Returns how often the noise forgot itself, −n log φ, at a cautious guess. Each fitted level or slope adds about 3
     * by bias, and the standard error is near the root of twice the count, and more under white noise. Too little memory fakes changes, while too much
     * costs little.
     */
    private static double returns(NoiseFit fit, int n) {
        if (fit.phi() == 0) {
            return Double.POSITIVE_INFINITY;
        }
        double count = -n * Math.log(fit.phi());
        double vagueness = (1 - fit.phi() * fit.theta()) / (fit.phi() - fit.theta());
        return count - 3 * (1 + fit.outline().breaks() + fit.outline().slopes()) - Math.sqrt(2 * count) * vagueness;
    }

    /** Rounds −log φ to a power of √2, so that a live stream seldom changes its plan. */
    private static Memory rounded(double rate, double theta) {
        double phi = Math.exp(-Math.pow(2, Math.rint(2 * Math.log(rate) / Math.log(2)) / 2));
        return phi > theta ? Memory.ofArma(phi, theta) : Memory.NONE;
    }

    /** Keeps two digits of a fraction's distance from 1. */
    private static double digits(double fraction) {
        if (fraction >= 1 || fraction <= 0) {
            return Math.min(1, fraction);
        }
        double unit = Math.pow(10, Math.min(12, 1 - Math.floor(Math.log10(1 - fraction))));
        return Math.max(1, Math.rint(fraction * unit)) / unit;
    }

    /** Returns the least variance of the AR(1) process at which its variogram is nowhere below the residuals'. */
    private static double neededVariance(double[] residuals, Memory memory, double white) {
        double needed = 0;
        for (int lag = 4; lag <= residuals.length / 4; lag *= 2) {
            double squares = 0;
            for (int i = lag; i < residuals.length; i++) {
                squares += (residuals[i] - residuals[i - lag]) * (residuals[i] - residuals[i - lag]);
            }
            double variogram = squares / (2 * (residuals.length - lag));
            needed = Math.max(needed, (variogram - white) / (1 - Math.pow(memory.autocorrelation(), lag)));
        }
        return needed;
    }
}
