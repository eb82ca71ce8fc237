package io.github.nilometer.numerics;

/**
 * Ratios of gamma functions, such as Γ(a + ½) / Γ(a) in a Student t. A difference of log gammas would lose digits when a is large,
 * and would load a library at start-up.
 */
public final class GammaRatios {
    /** From here on, the first term that the series leave out is below 1e-16. */
    private static final double SERIES_FROM = 20;

    private GammaRatios() {}

    /** Returns log Γ(a + step) − log Γ(a), for a above 0 and a step of 0 or more. With a = 1 that is log step!. */
    public static double log(double shape, double step) {
        double a = shape;
        double logShift = 0;
        double shift = 1;
        for (; a < SERIES_FROM; a++) {
            double factor = (a + step) / a;
            if (factor < 1e12) {
                shift *= factor;
            } else {
                logShift += Math.log(a + step) - Math.log(a);
            }
        }
        // Stirling's log Γ(x) = (x − ½) log x − x + ½ log 2π + remainder(x), with the large terms cancelled on paper.
        double leading = (a - 0.5) * Math.log1p(step / a) + step * (Math.log(a + step) - 1);
        return leading + (remainder(a + step) - remainder(a)) - Math.log(shift) - logShift;
    }

    private static double remainder(double x) {
        double t = 1 / (x * x);
        return (1.0 / 12 - t * (1.0 / 360 - t * (1.0 / 1260 - t * (1.0 / 1680 - t / 1188)))) / x;
    }

    /** Returns π (Γ(a) / Γ(a + ½))², by Stirling's series and Γ(a + 1) = a Γ(a). */
    public static double studentFactor(double shape) {
        double a = shape;
        double below = 1;
        double above = 1;
        for (; a < SERIES_FROM; a++) {
            below *= a;
            above *= a + 0.5;
        }
        double t = 1 / (a * a);
        double series = (1.0 / 4 - t * (1.0 / 96 - t * (1.0 / 320 - t * (17.0 / 7168 - t * 31.0 / 9216)))) / a;
        double shift = above / below;
        return Math.PI * shift * shift * Math.exp(series) / a;
    }

    /** Returns ψ(a + ½) − ψ(a), which is the derivative of −½ log {@link #studentFactor}. */
    public static double digammaStep(double shape) {
        double a = shape;
        double shift = 0;
        for (; a < SERIES_FROM; a++) {
            shift += 0.5 / (a * (a + 0.5));
        }
        double t = 1 / (a * a);
        return shift + 0.5 / a + t * (1.0 / 8 - t * (1.0 / 64 - t * (1.0 / 128 - t * (17.0 / 2048 - t * 31.0 / 2048))));
    }

    /** Returns the factor at a + ½, given that at a. */
    public static double nextStudentFactor(double shape, double factor) {
        return Math.PI * Math.PI / (shape * shape * factor);
    }
}
