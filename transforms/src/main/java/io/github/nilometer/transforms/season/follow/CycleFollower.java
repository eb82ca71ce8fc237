package io.github.nilometer.transforms.season.follow;

import io.github.nilometer.transforms.season.fit.Period;
import io.github.nilometer.transforms.season.fit.Robust;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.complex.Complex;

/** The cycles of one series, kept up to date row by row. {@link FollowerStart} fits the first ones. */
public final class CycleFollower {
    /** Within this many standard deviations a value is noise, and is scaled as the noise at its phase is. */
    private static final double REACH = 3;

    /** The largest comes first. Its cycles pace the gain and the noise. */
    private final List<LearnedProfile> profiles;

    private final Following following;
    private final PhaseNoise noise;
    private final Gain gain = new Gain();
    private final double secondsPerStep;

    /** The delay, in rows, from which the shifted form is made. */
    private final double delay;

    // By profile, its mean square, and its mean product with itself after the delay.
    private final double[] squares;
    private final double[] products;

    /** The correlation of the whole cycle with itself after the delay, and the angle of which that is the cosine. */
    private double correlation;

    private double angle;
    private long lastStep;

    CycleFollower(
            List<LearnedProfile> profiles, Following following, PhaseNoise noise, double secondsPerStep, double delay) {
        this.profiles = profiles;
        this.following = following;
        this.noise = noise;
        this.secondsPerStep = secondsPerStep;
        this.delay = delay;
        squares = new double[profiles.size()];
        products = new double[profiles.size()];
        for (int k = 0; k < squares.length; k++) {
            measure(k);
        }
    }

    private double steps(LearnedProfile learned) {
        return learned.period().steps(secondsPerStep);
    }

    private void measure(int k) {
        squares[k] = profiles.get(k).covariance(0);
        products[k] = profiles.get(k).covariance(delay / steps(profiles.get(k)));
        correlate();
    }

    private void correlate() {
        double square = Double.MIN_NORMAL;
        double product = 0;
        for (int k = 0; k < squares.length; k++) {
            square += squares[k];
            product += products[k];
        }
        correlation = Robust.clip(product / square, 0.995);
        angle = Math.acos(correlation);
    }

    /** Returns the usual time from one step to the next, or NaN. */
    public double secondsPerStep() {
        return secondsPerStep;
    }

    /** Returns what is expected of the next row, or of a later one. */
    public Expectation expect(Moment moment) {
        double profile = 0;
        double delayed = 0;
        double passing = 0;
        for (LearnedProfile learned : profiles) {
            double turns = learned.turns(moment);
            profile += learned.profile().at(turns);
            delayed += learned.profile().at(turns - delay / steps(learned));
            passing += learned.passingVariance(turns);
        }
        // One step of Gram and Schmidt makes the delayed cycle orthogonal to the cycle, and as large.
        double shifted =
                Math.signum(delay) * (delayed - correlation * profile) / Math.sqrt(1 - correlation * correlation);
        Complex taken = following.absorbs() ? gain.confirmed() : Complex.ONE;
        double cycle = taken.getReal() * profile + taken.getImaginary() * shifted;
        double centre = noise.level() + gain.ofProfile() * profile + gain.ofShifted() * shifted - cycle;
        double width = noise.width(profiles.get(0).turns(moment)) * Math.sqrt(1 + passing);
        return new Expectation(
                cycle, centre, width, REACH * noise.deviation(), profile, shifted, Math.abs(delay) / angle);
    }

    /** Learns from a value, given what was expected of it. */
    public void learn(Moment moment, double value, Expectation expected) {
        advance(moment);
        double rest = value - gain.ofProfile() * expected.profile() - gain.ofShifted() * expected.shifted();
        LearnedProfile largest = profiles.get(0);
        double turns = largest.turns(moment);
        double rise = largest.level().slope() * Math.min(1, (double) (moment.step() - lastStep) / steps(largest));
        double variance = 0;
        for (LearnedProfile learned : profiles) {
            variance += learned.variance(learned.turns(moment));
        }
        // The cycle is a times the profiles plus b times their delayed selves. Knots can learn only where one prevails.
        double ofDelayed = Math.signum(delay) * gain.ofShifted() / Math.sqrt(1 - correlation * correlation);
        double ofSelf = gain.ofProfile() - correlation * ofDelayed;
        boolean delayed = Math.abs(ofDelayed) > 2 * Math.abs(ofSelf);
        double factor = delayed ? ofDelayed : Math.abs(ofSelf) > 2 * Math.abs(ofDelayed) ? ofSelf : 0;

        for (LearnedProfile learned : profiles) {
            double lag = delayed ? delay / steps(learned) : 0;
            double leverage = gain.isUnsettled() ? 0 : factor / Math.max(1, factor * factor);
            learned.learn(
                    learned.turns(moment),
                    rest,
                    new LearnedProfile.Lesson(expected.width(), variance, lag, leverage, patience(learned)));
        }
        double youth = expected.width() / noise.width(turns);
        gain.add(expected.profile(), expected.shifted(), rest, rise, 1 / (youth * youth));
        noise.learn(turns, rest, youth, rise);
        lastStep = moment.step();
        // The next row's expectation must already hold what a finished cycle taught.
        advance(new Moment(moment.step() + 1, moment.clock() + secondsPerStep));
    }

    /**
     * Returns after how many cycles of wild errors a profile's knot is given up. The gain must have had a block to
     * explain them, and a day must outlast a week of holidays.
     */
    private double patience(LearnedProfile learned) {
        double patience = Gain.cyclesPerBlock(steps(learned)) + 1.5;
        for (LearnedProfile other : profiles) {
            patience = Math.max(patience, Math.min(8, steps(other) / steps(learned)) + 0.5);
        }
        return patience;
    }

    /** Ends each cycle that is over before this row. */
    private void advance(Moment moment) {
        for (int k = 0; k < squares.length; k++) {
            LearnedProfile learned = profiles.get(k);
            if (learned.advance(learned.turns(moment), 0.5 / steps(learned))) {
                if (k == 0) {
                    endLargestCycle();
                }
                measure(k);
            }
        }
    }

    private void endLargestCycle() {
        noise.endCycle();
        Complex drift = gain.endCycle(noise.deviation(), squares[0]);
        if (drift.abs() > 0) {
            double ofDelayed = Math.signum(delay) * drift.getImaginary() / Math.sqrt(1 - correlation * correlation);
            for (LearnedProfile learned : profiles) {
                // A profile that is far longer would cost more than it gains.
                if (steps(learned) < 10 * steps(profiles.get(0))) {
                    learned.blend(drift.getReal() - correlation * ofDelayed, ofDelayed, delay / steps(learned));
                }
            }
        }
    }

    /** Goes back to the start of a run with the profiles of another, and keeps what it has learned of the noise. */
    void rewind(List<LearnedProfile> start, double level, double risePerStep, long step) {
        for (int k = 0; k < squares.length; k++) {
            profiles.get(k).rewind(start.get(k), risePerStep * steps(start.get(k)));
            measure(k);
        }
        gain.rewind();
        noise.rewind(level);
        lastStep = step;
    }

    /** Writes the state of cycles of these periods. */
    public void save(DataOutput out, List<Period> periods) throws IOException {
        out.writeByte(profiles.size());
        for (LearnedProfile learned : profiles) {
            out.writeByte(periods.indexOf(learned.period()));
            learned.save(out);
        }
        noise.save(out);
        Numbers.write(out, secondsPerStep, delay);
        Numbers.write(out, squares);
        Numbers.write(out, products);
        gain.save(out);
        out.writeLong(lastStep);
    }

    /** Reads what {@link #save} wrote. */
    public static CycleFollower read(DataInput in, List<Period> periods, Following following) throws IOException {
        List<LearnedProfile> profiles = new ArrayList<>();
        for (int count = in.readUnsignedByte(); count > 0; count--) {
            profiles.add(LearnedProfile.read(in, periods.get(in.readUnsignedByte()), following.memory()));
        }
        CycleFollower follower =
                new CycleFollower(profiles, following, PhaseNoise.read(in), in.readDouble(), in.readDouble());
        Numbers.read(in, follower.squares);
        Numbers.read(in, follower.products);
        follower.correlate();
        follower.gain.restore(in);
        follower.lastStep = in.readLong();
        return follower;
    }
}
