package io.github.nilometer.engine.filter;

/**
 * Holds changes to the smallest size worth reporting. Any difference is detected in the end if the segments are long
 * enough, whatever the priors, so the size is applied to the segments' summaries. That serves every model which has them.
 */
final class SmallChanges {
    /**
     * A difference of fewer standard errors may be chance, whatever its size. A change that the filter finds in normal
     * noise has more, so this removes only those that skewed or heavy-tailed noise has faked.
     */
    private static final double CLEAR = 3.5;

    private SmallChanges() {}

    /** Returns whether some series differs by its size, or whether that cannot be told. */
    static boolean matters(Stretch before, Stretch after) {
        if (before.series() == 0 || after.series() == 0) {
            return true;
        }
        boolean compared = false;
        for (int series = 0; series < before.series(); series++) {
            double size = before.smallestChange(series);
            double apart = furthestApart(before, after, series);
            if (size == 0
                    || apart >= Math.max(size, CLEAR * levelError(before, after, series))
                    || noiseDiffers(before, after, series, size)) {
                return true;
            }
            compared |= !Double.isNaN(apart);
        }
        return !compared;
    }

    private static double levelError(Stretch before, Stretch after, int series) {
        double first = noiseOrZero(before, series);
        double second = noiseOrZero(after, series);
        return Math.sqrt(first * first / before.values(series) + second * second / after.values(series));
    }

    private static boolean noiseDiffers(Stretch before, Stretch after, int series, double size) {
        // The band of one standard deviation on either side widens by twice the change of noise. The log of a
        // deviation from n normal values has variance 1 / 2n; twice that allows for heavier tails.
        return 2 * Math.abs(after.noise(series) - before.noise(series)) >= size
                && Math.abs(Math.log(after.noise(series) / before.noise(series)))
                        >= CLEAR * Math.sqrt(1 / before.values(series) + 1 / after.values(series));
    }

    private static double noiseOrZero(Stretch stretch, int series) {
        return Double.isNaN(stretch.noise(series)) ? 0 : stretch.noise(series);
    }

    /** Returns the greatest distance between the two lines over the shorter segment, where both can be trusted. */
    private static double furthestApart(Stretch before, Stretch after, int series) {
        Stretch shorter = before.length() < after.length() ? before : after;
        double first = (double) shorter.start;
        double last = (double) (shorter.end - 1);
        return Math.max(
                Math.abs(levelAt(after, first, series) - levelAt(before, first, series)),
                Math.abs(levelAt(after, last, series) - levelAt(before, last, series)));
    }

    static double levelAt(Stretch stretch, double row, int series) {
        return stretch.level(series) + rise(stretch, series) * (row - middle(stretch));
    }

    private static double rise(Stretch stretch, int series) {
        return Double.isNaN(stretch.slope(series)) ? 0 : stretch.slope(series);
    }

    private static double middle(Stretch stretch) {
        return (stretch.start + stretch.end - 1) / 2.0;
    }

    /** Returns the sum of the squared distances of a segment's rows from its middle. */
    private static double rowSquares(double length) {
        return length * (length * length - 1) / 12;
    }

    /** Returns one segment for two neighbours, with the least-squares summary of both and the longer one's model. */
    static Stretch join(Stretch before, Stretch after) {
        double[] summary = after.summary.clone();
        double first = (double) before.length();
        double second = (double) after.length();
        double both = first + second;
        for (int series = 0; series < after.series(); series++) {
            double step = after.level(series) - before.level(series);
            if (Double.isNaN(step)) {
                if (Double.isNaN(after.level(series))) {
                    System.arraycopy(before.summary, 3 * series, summary, 3 * series, 3);
                    summary[3 * series] = levelAt(before, middle(before) + second / 2, series);
                } else {
                    summary[3 * series] = levelAt(after, middle(after) - first / 2, series);
                }
                continue;
            }
            double between = first * second / both;
            // The middles are both / 2 rows apart.
            double products = between * step * both / 2
                    + rise(before, series) * rowSquares(first)
                    + rise(after, series) * rowSquares(second);
            double squares = between * step * step + valueSquares(before, series) + valueSquares(after, series);
            boolean sloped = !Double.isNaN((first >= second ? before : after).slope(series));
            double slope = sloped ? products / rowSquares(both) : 0;
            summary[3 * series] = before.level(series) + step * second / both;
            summary[3 * series + 1] = sloped ? slope : Double.NaN;
            summary[3 * series + 2] =
                    Math.sqrt(Math.max(0, squares - slope * products) / Math.max(1, both - (sloped ? 2 : 1)));
        }
        String model = first >= second ? before.model : after.model;
        return spanning(before, after, model, summary);
    }

    /** Returns the sum of the squared distances of a segment's values from their mean. */
    private static double valueSquares(Stretch stretch, int series) {
        double length = (double) stretch.length();
        double noise = noiseOrZero(stretch, series);
        double rise = rise(stretch, series);
        return noise * noise * (length - (Double.isNaN(stretch.slope(series)) ? 1 : 2))
                + rise * rise * rowSquares(length);
    }

    /** Returns a segment that begins where the one before it did, and is otherwise the same. */
    static Stretch extendBack(Stretch before, Stretch after) {
        double[] summary = after.summary.clone();
        for (int series = 0; series < after.series(); series++) {
            summary[3 * series] = levelAt(after, (before.start + after.end - 1) / 2.0, series);
        }
        return spanning(before, after, after.model, summary);
    }

    private static Stretch spanning(Stretch before, Stretch after, String model, double[] summary) {
        return new Stretch(
                before.start,
                after.end,
                model,
                before.before,
                before.certainty,
                summary,
                after.skips,
                before.gapsBefore,
                after.gaps);
    }
}
