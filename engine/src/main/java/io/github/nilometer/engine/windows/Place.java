package io.github.nilometer.engine.windows;

import io.github.nilometer.numerics.LogMath;

/** The first row of a segment, with a 90% interval. */
record Place(long row, long earliest, long latest) {
    /** Returns the median and the interval of a posterior over consecutive rows. The weights are overwritten. */
    static Place of(long first, double[] logWeights) {
        LogMath.normalise(logWeights);
        return new Place(
                first + quantile(logWeights, 0.5),
                first + quantile(logWeights, 0.05),
                first + quantile(logWeights, 0.95));
    }

    private static int quantile(double[] weights, double share) {
        int place = 0;
        for (double sum = weights[0]; sum < share && place + 1 < weights.length; sum += weights[place]) {
            place++;
        }
        return place;
    }
}
