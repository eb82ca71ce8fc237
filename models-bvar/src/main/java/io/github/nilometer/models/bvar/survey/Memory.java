package io.github.nilometer.models.bvar.survey;

/**
 * Noise of unit variance that is an AR(1) process plus white noise. Its correlation at lag h is w φ^h.
 *
 * @param autocorrelation φ, from 0 up to but not including 1
 * @param share w, the share of the variance that the AR(1) process has
 */
public record Memory(double autocorrelation, double share) {
    /** White noise. */
    public static final Memory NONE = new Memory(0, 1);

    /** Returns the memory of the ARMA(1, 1) process y = φ y' + e − θ e', for θ below φ. */
    static Memory ofArma(double phi, double theta) {
        double firstCorrelation = (1 - phi * theta) * (phi - theta) / (1 + theta * theta - 2 * phi * theta);
        return new Memory(phi, theta == 0 ? 1 : firstCorrelation / phi);
    }

    /** Returns the correlation between values this many rows apart, for a lag above 0. */
    public double correlation(double lag) {
        return share * (lag == 1 ? autocorrelation : Math.pow(autocorrelation, lag));
    }

    /** Returns the rows over which the correlation falls by a factor of e. */
    public double rows() {
        return -1 / Math.log(autocorrelation);
    }

    /** Returns the variance of a one-step error after a long past: the fixed point of the Kalman filter. */
    public double stepVariance() {
        double white = 1 - share;
        double square = autocorrelation * autocorrelation;
        double half = (share * (1 - square) + white * (1 + square)) / 2;
        return half + Math.sqrt(Math.max(0, half * half - square * white * white));
    }

    /** Returns the weight that the best estimate of the AR(1) process gives the latest value. */
    public double gain() {
        return Math.min(1, 1 - (1 - share) / stepVariance());
    }

    /** Returns the variance of the mean of this many neighbouring values: (1 + 2 w Σ (1 − h/n) φ^h) / n. */
    public double varianceOfMean(double n) {
        double gap = 1 - autocorrelation;
        double faded = 1 - Math.pow(autocorrelation, n);
        return (1 + 2 * share * autocorrelation * Math.max(0, 1 - faded / (n * gap)) / gap) / n;
    }

    /** Returns whether the noise is white. */
    public boolean isNone() {
        return autocorrelation == 0;
    }
}
