package io.github.nilometer.engine.forecast;

import com.google.common.collect.Iterables;
import io.github.nilometer.api.model.Inputs;
import io.github.nilometer.api.model.Observation;
import io.github.nilometer.api.model.Scale;
import io.github.nilometer.engine.filter.Filter;
import io.github.nilometer.engine.filter.Outlook;
import java.util.Arrays;
import java.util.function.Function;

/**
 * Finds a row to which no hypothesis gives any density, while it can still be refused. That takes a model which does not
 * declare its domain. What a model allows is nearly always an interval, so only a new extreme of a series is tried.
 */
public final class Support {
    private final double[] least;
    private final double[] greatest;

    /** Starts with no values. */
    public Support(int series) {
        least = new double[series];
        greatest = new double[series];
        Arrays.fill(least, Double.POSITIVE_INFINITY);
        Arrays.fill(greatest, Double.NEGATIVE_INFINITY);
    }

    /** Returns whether a row lies beyond all that were {@link #allowed}. */
    public boolean isExtreme(double[] cells) {
        for (int series = 0; series < least.length; series++) {
            if (cells[series] < least[series] || cells[series] > greatest[series]) {
                return true;
            }
        }
        return false;
    }

    /** Takes note of a row that is possible. */
    public void allowed(double[] cells) {
        for (int series = 0; series < least.length; series++) {
            least[series] = cells[series] < least[series] ? cells[series] : least[series];
            greatest[series] = cells[series] > greatest[series] ? cells[series] : greatest[series];
        }
    }

    /** Returns whether some hypothesis, or a new segment, allows these values in the next row. */
    public static boolean allows(Filter filter, Scale now, FutureRows next, double[] values) {
        Function<Outlook, Boolean> any = outlook -> {
            Inputs inputs = new FutureInputs(outlook, next, new double[0][]).at(0, 0);
            for (Outlook.Candidate candidate : Iterables.concat(outlook.running(), outlook.fresh())) {
                if (candidate.predict(inputs).logDensity(Observation.of(values)) > Double.NEGATIVE_INFINITY) {
                    return true;
                }
            }
            return false;
        };
        return (filter.hasStarted() && filter.posterior().lookAtLeader(now, any))
                || filter.posterior().lookAhead(now, any);
    }
}
