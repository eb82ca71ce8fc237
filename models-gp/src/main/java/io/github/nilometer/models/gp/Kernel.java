package io.github.nilometer.models.gp;

import io.github.nilometer.numerics.LogMath;

/** The shape of the correlation between two rows, as a function of their distance. */
enum Kernel {
    RBF("rbf") {
        @Override
        double correlation(double distance, Parameters parameters) {
            return Math.exp(-0.5 * square(distance / parameters.length()));
        }

        @Override
        double logSlope(Parameter by, double distance, Parameters parameters) {
            return square(distance / parameters.length());
        }
    },
    MATERN32("matern32") {
        @Override
        double correlation(double distance, Parameters parameters) {
            double reach = Math.sqrt(3 * square(distance / parameters.length()));
            return (1 + reach) * Math.exp(-reach);
        }

        @Override
        double logSlope(Parameter by, double distance, Parameters parameters) {
            double squaredReach = 3 * square(distance / parameters.length());
            return squaredReach / (1 + Math.sqrt(squaredReach));
        }
    },
    RATIONAL_QUADRATIC("rational-quadratic") {
        @Override
        double correlation(double distance, Parameters parameters) {
            return Math.exp(-parameters.get(Parameter.ALPHA) * LogMath.log1p(ratio(distance, parameters)));
        }

        @Override
        double logSlope(Parameter by, double distance, Parameters parameters) {
            double alpha = parameters.get(Parameter.ALPHA);
            double ratio = ratio(distance, parameters);
            double share = ratio / (1 + ratio);
            return alpha * (by == Parameter.LENGTH ? 2 * share : share - LogMath.log1p(ratio));
        }

        private double ratio(double distance, Parameters parameters) {
            return Math.min(0.5 * square(distance / parameters.length()) / parameters.get(Parameter.ALPHA), FAR);
        }
    },
    PERIODIC("periodic") {
        @Override
        double correlation(double distance, Parameters parameters) {
            return Math.exp(-2 * square(Math.sin(phase(distance, parameters)) / parameters.length()));
        }

        @Override
        double logSlope(Parameter by, double distance, Parameters parameters) {
            double phase = phase(distance, parameters);
            double chord = Math.sin(phase) / parameters.length();
            if (by == Parameter.LENGTH) {
                return 4 * square(chord);
            }
            double angle = Math.PI * distance / parameters.get(Parameter.PERIOD);
            return 4 * chord * Math.cos(phase) * angle / parameters.length();
        }

        /** Whole periods are taken off first, so that rows a period apart have a sine of exactly 0. */
        private double phase(double distance, Parameters parameters) {
            double periods = distance / parameters.get(Parameter.PERIOD);
            return Math.PI * (periods - Math.rint(periods));
        }
    };

    /** Scaled distances stop here, so that no infinity meets a correlation of 0. */
    private static final double FAR = 1e300;

    private final String id;

    Kernel(String id) {
        this.id = id;
    }

    static Kernel of(String id) {
        for (Kernel kernel : values()) {
            if (kernel.id.equals(id)) {
                return kernel;
            }
        }
        throw new IllegalArgumentException(id);
    }

    String id() {
        return id;
    }

    abstract double correlation(double distance, Parameters parameters);

    /** Returns the tangent of the log correlation by the length, or by the kernel's own parameter. */
    abstract double logSlope(Parameter by, double distance, Parameters parameters);

    private static double square(double value) {
        return value * value < FAR ? value * value : FAR;
    }
}
