package io.github.nilometer.models.bvar.line;

import io.github.nilometer.numerics.StudentT;
import java.util.random.RandomGenerator;

/**
 * One form's prediction: a Student t with density normaliser / √width · (1 + error² / width)^−(tail + ½).
 *
 * @param weight the form's posterior among those of its series
 * @param tail half the degrees of freedom
 */
record StudentComponent(double weight, double mean, double width, double tail, double normaliser) {
    double logDensity(double value) {
        double error = value - mean;
        return Math.log(normaliser / Math.sqrt(width)) - (tail + 0.5) * Math.log1p(error * error / width);
    }

    double cumulative(double value) {
        return StudentT.cumulative(tail, (value - mean) / Math.sqrt(width));
    }

    double sample(RandomGenerator random) {
        return mean + Math.sqrt(width) * StudentT.sample(random, tail);
    }
}
