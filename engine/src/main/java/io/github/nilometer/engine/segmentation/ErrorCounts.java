package io.github.nilometer.engine.segmentation;

import io.github.nilometer.api.model.PosteriorPredictive;
import io.github.nilometer.engine.result.SelfCheck;
import io.github.nilometer.engine.state.StateReader;
import io.github.nilometer.engine.state.StateWriter;
import java.io.IOException;

/** Counts where one series' values fall within their predictions, and how the signs of their errors follow each other. */
public final class ErrorCounts {
    /** The share of values beyond the central 98%. */
    public static final double EXTREME = 0.02;

    private static final int NO_SIGN = -1;

    private double checked;
    private double central;
    private double extreme;

    /** How often each sign followed each: below after below, above after below, and so on. */
    private final double[] pairs = new double[4];

    private int lastSign = NO_SIGN;

    /** A count or a rounded value covers a range of chances, and is shared out over it. The step is its width. */
    void place(PosteriorPredictive prediction, int series, double value, double step) {
        double high = prediction.cumulative(series, value + step / 2);
        double low = step > 0 ? prediction.cumulative(series, value - step / 2) : high;
        if (!Double.isNaN(low + high)) {
            checked++;
            central += shareWithin(low, high, 0.25);
            extreme += 1 - shareWithin(low, high, EXTREME / 2);
        }
    }

    private static double shareWithin(double low, double high, double tail) {
        double overlap = Math.min(high, 1 - tail) - Math.max(low, tail);
        return overlap < 0 ? 0 : high > low ? overlap / (high - low) : 1;
    }

    /** Says that the next error is no neighbour of the last. */
    void interrupt() {
        lastSign = NO_SIGN;
    }

    void follow(double error) {
        int sign = error > 0 ? 1 : error < 0 ? 0 : NO_SIGN;
        if (sign != NO_SIGN && lastSign != NO_SIGN) {
            pairs[2 * lastSign + sign]++;
        }
        lastSign = sign;
    }

    /** Returns how many neighbouring pairs of errors there were. */
    public double pairs() {
        return pairs[0] + pairs[1] + pairs[2] + pairs[3];
    }

    /** Returns the figures. Normal errors whose signs have correlation r have correlation sin(π r / 2). */
    public SelfCheck.Errors figures() {
        double margins = (pairs[0] + pairs[1]) * (pairs[2] + pairs[3]) * (pairs[0] + pairs[2]) * (pairs[1] + pairs[3]);
        double ofSigns = (pairs[0] * pairs[3] - pairs[1] * pairs[2]) / Math.sqrt(margins);
        return new SelfCheck.Errors(
                (long) checked, central / checked, extreme / checked, Math.sin(Math.PI / 2 * ofSigns));
    }

    void save(StateWriter out) throws IOException {
        out.writeDoubles(new double[] {checked, central, extreme});
        out.writeDoubles(pairs);
        out.writeInt(lastSign);
    }

    void restore(StateReader in) throws IOException {
        checked = in.readDouble();
        central = in.readDouble();
        extreme = in.readDouble();
        in.readDoubles(pairs);
        lastSign = in.readInt();
    }
}
