package io.github.nilometer.engine.transforms;

import io.github.nilometer.api.data.RowPosition;
import io.github.nilometer.api.transform.Transform;
import io.github.nilometer.numerics.StudentT;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.special.Erf;

/** Maps a value through Student's t distribution function and then the normal quantile function. */
record StudentToNormal(double degrees) implements Transform {
    @Override
    public double apply(int series, double value, RowPosition position) {
        return StudentT.toNormal(degrees / 2, value / Math.sqrt(degrees));
    }

    @Override
    public double undo(int series, double transformed, RowPosition position) {
        // The lower tail keeps its precision, and the map is odd.
        double tail = Erf.erfc(Math.abs(transformed) / Math.sqrt(2)) / 2;
        return Math.copySign(student().inverseCumulativeProbability(tail), transformed);
    }

    /** dz/dx = t(x) / φ(z). */
    @Override
    public double logJacobian(int series, double value, RowPosition position) {
        double z = apply(series, value, position);
        return student().logDensity(value) + (z * z + Math.log(2 * Math.PI)) / 2;
    }

    private TDistribution student() {
        return new TDistribution(null, degrees, 1e-12);
    }
}
