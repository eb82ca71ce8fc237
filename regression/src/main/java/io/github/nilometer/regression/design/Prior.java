package io.github.nilometer.regression.design;

import io.github.nilometer.api.Hyperparameter;
import io.github.nilometer.numerics.GammaRatios;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The hyperparameters with which a segment opens: the noise's shape and scale, then the prior variances. Immutable. */
public final class Prior {
    public static final int SHAPE = 0;
    public static final int SCALE = 1;
    public static final int FIRST_VARIANCE = 2;

    public final double gammaFactor;
    public final double digammaStep;

    /** By group of regressors, the prior variance of a coefficient as a multiple of the noise variance. */
    public final double[] variances;

    private final List<String> keys;
    private final double[] values;

    public Prior(List<String> keys, double[] values) {
        this.keys = keys;
        this.values = values;
        for (int i = 0; i < values.length; i++) {
            if (!(values[i] > 0 && values[i] < Double.POSITIVE_INFINITY)) {
                throw new IllegalArgumentException("'%s' must be positive, not %s.".formatted(keys.get(i), values[i]));
            }
        }
        variances = Arrays.copyOfRange(values, FIRST_VARIANCE, values.length);
        gammaFactor = GammaRatios.studentFactor(values[SHAPE]);
        digammaStep = GammaRatios.digammaStep(values[SHAPE]);
    }

    public Prior with(double[] changed) {
        return new Prior(keys, Arrays.copyOf(changed, values.length));
    }

    public int size() {
        return values.length;
    }

    public double value(int index) {
        return values[index];
    }

    /** Returns twice the scale, which adds to a sum of squared errors. */
    public double squares() {
        return 2 * values[SCALE];
    }

    public List<Hyperparameter> hyperparameters() {
        List<Hyperparameter> all = new ArrayList<>();
        for (int i = 0; i < values.length; i++) {
            all.add(Hyperparameter.positive(keys.get(i), values[i]));
        }
        return all;
    }
}
