package io.github.nilometer.transforms.skew;

/**
 * Box and Cox's map, ((y / c)^λ − 1) / λ, which is log(y / c) at λ = 0. Below the knee c it goes on along its tangent,
 * so that a zero or a negative value, which a live stream may bring at any time, is merely low. λ = 1 changes nothing.
 */
record Power(double exponent, double knee) {
    static final Power NONE = new Power(1, 1);

    boolean isNone() {
        return exponent == 1;
    }

    double apply(double value) {
        if (isNone() || value < knee) {
            return isNone() ? value : value / knee - 1;
        }
        return exponent == 0 ? Math.log(value / knee) : (power(value / knee) - 1) / exponent;
    }

    private double power(double ratio) {
        if (exponent == 0.5 || exponent == 0.25) {
            return Math.sqrt(exponent == 0.5 ? ratio : Math.sqrt(ratio));
        }
        return Math.pow(ratio, exponent);
    }

    double undo(double mapped) {
        if (isNone() || mapped < 0) {
            return isNone() ? mapped : knee * (mapped + 1);
        }
        double ratio = exponent == 0 ? Math.exp(mapped) : Math.pow(1 + exponent * mapped, 1 / exponent);
        return Math.min(Double.MAX_VALUE, knee * ratio);
    }

    double slope(double value) {
        double above = Math.max(value, knee);
        return isNone() ? 1 : power(above / knee) / above;
    }
}
