package io.github.nilometer.engine.prepare;

import io.github.nilometer.engine.state.StateReader;
import io.github.nilometer.engine.state.StateWriter;
import java.io.IOException;

/**
 * One series' centre and spread so far, in the models' units. The latest two values count at once, so that the segment
 * after a huge jump has a prior that fits it, and are taken out again if they prove to be a spike.
 */
final class RunningRange {
    private static final double SPIKE = 6;
    private static final double SLIGHT = 1e-9;
    private static final int UNSETTLED = 2;

    private final boolean withoutSpikes;
    private final Grain grain;
    private final MedianWindow window = new MedianWindow();
    private final Moments settled = new Moments();
    private final Moments provisional = new Moments();

    /** It never falls: a later segment with a narrower prior would gain on a steady series, and fake a change. */
    private double widestDeviation = 1;

    private double deviation = 1;
    private double centre;
    private double spread = 1;

    RunningRange(boolean withoutSpikes, Grain grain) {
        this.withoutSpikes = withoutSpikes;
        this.grain = grain;
    }

    double centre() {
        return centre;
    }

    double spread() {
        return spread;
    }

    /** Returns the standard deviation of the values that are known to be no spikes. While they are all equal it is 1; after a spike it is then the rounding step, or next to 0 without one. */
    double deviation() {
        return deviation;
    }

    /**
     * Takes a value. During the warm-up the spread stays 1, which is what all of its rows have together.
     *
     * @param unit the size of one of the models' units in the input's
     */
    void add(double value, boolean warmingUp, double unit) {
        window.add(value);
        if (window.held() > UNSETTLED) {
            settle(window.value(UNSETTLED), warmingUp, unit);
        }
        if (!warmingUp) {
            double found = settled.deviation();
            deviation = found > 0 ? found : deviation;
            widestDeviation = Math.max(widestDeviation, found);
            provisional.copy(settled);
            for (int age = 0; age < Math.min(UNSETTLED, window.held()); age++) {
                provisional.add(window.value(age));
            }
            centre = provisional.mean();
            spread = Math.max(widestDeviation, provisional.deviation());
        }
    }

    private void settle(double value, boolean warmingUp, double unit) {
        double distance = Math.abs(value - window.median());
        if (!warmingUp) {
            grain.add(distance * unit);
        }
        // The first value to differ from a constant start sets the unit, so it must not be judged in that unit.
        double usual = warmingUp ? 1 : Math.max(settled.deviation(), grain.step() / unit);
        if (!withoutSpikes || distance <= SPIKE * usual) {
            settled.add(value);
        } else if (settled.deviation() == 0) {
            // The unit came from this spike, so it says nothing of how small a change may matter.
            deviation = Math.max(SLIGHT, usual);
        }
    }

    void save(StateWriter out) throws IOException {
        window.save(out);
        settled.save(out);
        out.writeDoubles(new double[] {widestDeviation, deviation, centre, spread});
    }

    void restore(StateReader in) throws IOException {
        window.restore(in);
        settled.restore(in);
        widestDeviation = in.readDouble();
        deviation = in.readDouble();
        centre = in.readDouble();
        spread = in.readDouble();
    }
}
