package io.github.nilometer.models.bvar.line;

import java.util.random.RandomGenerator;
import org.apache.commons.math3.special.Beta;

/**
 * One form's prediction: a Student t with density normaliser / √width · (1 + error² / width)^−(tail + ½).
 *
 * @param weight the form's posterior among those of its series
 * @param tail half the degrees of freedom
 */
record Prediction(double weight, double mean, double width, double tail, double normaliser) {
    double logDensity(double value) {
        double error = value - mean;
        return Math.log(normaliser / Math.sqrt(width)) - (tail + 0.5) * Math.log1p(error * error / width);
    }

    double cumulative(double value) {
        double square = (value - mean) * (value - mean) / width;
        // Near the mean 1 / (1 + square) would round to 1, so the complement is used there.
        double outside = square * (tail + 1) < 1
                ? 1 - Beta.regularizedBeta(square / (1 + square), 0.5, tail)
                : Beta.regularizedBeta(1 / (1 + square), tail, 0.5);
        return value < mean ? outside / 2 : 1 - outside / 2;
    }

    /** Bailey's polar method: in a spherical t, the squared radius is U^(−1/a) − 1 and the angle is uniform. */
    double sample(RandomGenerator random) {
        double square = Math.expm1(Math.min(400, -Math.log(1 - random.nextDouble()) / tail));
        return mean + Math.sqrt(width * square) * Math.cos(Math.PI * random.nextDouble());
    }
}
