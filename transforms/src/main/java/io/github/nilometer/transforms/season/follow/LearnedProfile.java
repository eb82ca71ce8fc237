package io.github.nilometer.transforms.season.follow;

import io.github.nilometer.transforms.season.fit.Period;
import io.github.nilometer.transforms.season.fit.Profile;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;

/**
 * The profile of one period, as it learns. Each knot is a mean that forgets, of the errors at its phase about the level
 * that the last cycle had. Wild errors are left out, unless they come back at the same phase cycle after cycle.
 */
final class LearnedProfile {
    /** An error of more standard deviations than this is wild. */
    private static final double WILD = 4;

    private final Period period;
    private final double offset;
    private final Profile profile;

    /** The rows that a knot sees in one cycle, or 1 if they are fewer. */
    private final double rowsPerKnot;

    /** The weight at which old rows are forgotten as fast as new ones come. */
    private final float fullWeight;

    /** By knot, how many rows it is worth. Its variance is that of the noise over this. */
    private final float[] weights;

    /** By knot, in how many cycles running it was wildly wrong by about one amount, and that amount. */
    private final float[] strikes;

    private final float[] suspectedErrors;

    private CycleLevel level = new CycleLevel(0);

    /** The standard deviation of the errors about that level. */
    private double scale;

    /** The mean square of the last few standardised errors. */
    private double surprise;

    /** The sum of this cycle's moves of the knots. */
    private double moved;

    LearnedProfile(Period period, double offset, Profile profile, double rowsPerKnot, double memory) {
        this.period = period;
        this.offset = offset;
        this.profile = profile;
        this.rowsPerKnot = rowsPerKnot;
        fullWeight = (float) (memory * rowsPerKnot);
        weights = new float[profile.knots().length];
        strikes = new float[weights.length];
        suspectedErrors = new float[weights.length];
    }

    Period period() {
        return period;
    }

    Profile profile() {
        return profile;
    }

    CycleLevel level() {
        return level;
    }

    /** Returns the turns at a row, of which the fraction is its phase in the profile. */
    double turns(Moment moment) {
        return moment.turns(period) + offset;
    }

    /** Sets a knot and how many rows it is worth, and forgets what was learned of it. */
    void setKnot(int knot, double value, double weight) {
        profile.knots()[knot] = (float) value;
        weights[knot] = (float) Math.max(1e-12, Math.min(fullWeight, weight));
        strikes[knot] = 0;
    }

    void setScale(double noise) {
        scale = noise;
    }

    /** Takes the knots of another, and starts a new run with the scale that it has learned itself. */
    void rewind(LearnedProfile start, double slope) {
        for (int knot = 0; knot < weights.length; knot++) {
            setKnot(knot, start.profile.knots()[knot], start.weights[knot]);
        }
        level = new CycleLevel(slope);
        surprise = 0;
        moved = 0;
    }

    /** Returns the variance of the profile at a phase, as a multiple of the noise's. */
    double variance(double turns) {
        int knot = profile.knotBefore(turns);
        double share = profile.shareOfNext(turns);
        return (1 - share) / weights[knot] + share / weights[profile.next(knot)];
    }

    /** Returns the part of that variance which is due to youth, and will pass. */
    double passingVariance(double turns) {
        return Math.max(0, variance(turns) - 1.0 / fullWeight);
    }

    /** Moves on to a row, and returns whether that ended a cycle. */
    boolean advance(double turns, double halfRow) {
        double meanDistance = level.meanDistance();
        if (!level.advance(turns, halfRow)) {
            return false;
        }
        if (meanDistance > 0) {
            // One odd cycle must not raise the bar for the next by much.
            double seen = meanDistance * Math.sqrt(Math.PI / 2);
            scale += (Math.min(seen, 2 * scale) - scale) / 6;
        }
        centre();
        return true;
    }

    /** What the knots have learned in common is level, and belongs to the models. */
    private void centre() {
        int known = 0;
        for (int knot = 0; knot < weights.length; knot++) {
            known += isKnown(knot) ? 1 : 0;
        }
        for (int knot = 0; knot < weights.length; knot++) {
            move(knot, isKnown(knot) ? -moved / known : 0);
        }
        moved = 0;
    }

    private boolean isKnown(int knot) {
        return weights[knot] >= 0.5;
    }

    /** Knots keep the precision of a float, in which they are saved. */
    private void move(int knot, double amount) {
        profile.knots()[knot] = (float) (profile.knots()[knot] + amount);
    }

    /**
     * Learns from a row.
     *
     * @param rest its value less the whole cycle
     * @param lesson how it counts
     */
    void learn(double turns, double rest, Lesson lesson) {
        double error = level.add(turns, rest, lesson.width(), WILD * scale);
        if (Double.isNaN(error) || lesson.leverage() == 0) {
            return;
        }
        double size = Math.abs(error) / (scale * lesson.width());
        surprise += (Math.min(size * size, WILD * WILD) - surprise) / 8;
        // A run of large errors is a step or an event, and says little about the cycle.
        double trust = size > WILD ? 0 : 1 / Math.max(1, surprise * surprise / 4);
        int knot = profile.knotBefore(turns - lesson.lag());
        double share = profile.shareOfNext(turns - lesson.lag());
        learn(knot, 1 - share, error, size > WILD, trust, lesson);
        if (share > 0) {
            learn(profile.next(knot), share, error, size > WILD, trust, lesson);
        }
    }

    private void learn(int knot, double share, double error, boolean wild, double trust, Lesson lesson) {
        double stroke = share / rowsPerKnot;
        if (!wild) {
            strikes[knot] = (float) Math.max(0, strikes[knot] - stroke);
        } else {
            boolean again = Math.abs(error - suspectedErrors[knot]) < WILD * scale * lesson.width();
            strikes[knot] = (float) ((again ? strikes[knot] : 0) + stroke);
            suspectedErrors[knot] = (float) error;
            if (strikes[knot] > lesson.patience()) {
                setKnot(knot, profile.knots()[knot] + lesson.leverage() * error, 1);
                return;
            }
        }
        // The Kalman gain of a knot whose errors are independent of the other knots'.
        double gain = trust * share / (weights[knot] * (1 + lesson.variance()));
        move(knot, lesson.leverage() * gain * error);
        moved += isKnown(knot) ? lesson.leverage() * gain * error : 0;
        weights[knot] = (float) Math.min(fullWeight, weights[knot] + trust * share);
    }

    /**
     * How a row counts.
     *
     * @param width its noise, as a multiple of the usual
     * @param variance that of all profiles at the row, as a multiple of the noise's
     * @param lag how many turns earlier than the row the knots lie that make its cycle
     * @param leverage how far a knot must move for the cycle to move by 1, or 0 if it should not learn
     * @param patience after how many cycles of wild errors a knot is given up
     *
     */
    record Lesson(double width, double variance, double lag, double leverage, double patience) {}

    /** Returns the mean product of the profile with itself this many turns earlier. */
    double covariance(double lag) {
        double sum = 0;
        int count = 0;
        for (int knot = 0; knot < weights.length; knot++) {
            if (isKnown(knot)) {
                sum += profile.knots()[knot] * profile.at(profile.phaseOf(knot) - lag);
                count++;
            }
        }
        return sum / Math.max(1, count);
    }

    /** Adds multiples of the profile, and of itself this many turns earlier. */
    void blend(double ofSelf, double ofEarlier, double lag) {
        double[] moves = new double[weights.length];
        Arrays.setAll(
                moves, knot -> ofSelf * profile.knots()[knot] + ofEarlier * profile.at(profile.phaseOf(knot) - lag));
        for (int knot = 0; knot < moves.length; knot++) {
            move(knot, isKnown(knot) ? moves[knot] : 0);
            moved += isKnown(knot) ? moves[knot] : 0;
        }
    }

    /** Most knots have their neighbour's weight and no strikes, and then take five bytes. */
    void save(DataOutput out) throws IOException {
        out.writeDouble(offset);
        out.writeShort(weights.length);
        out.writeBoolean(profile.isSmooth());
        out.writeDouble(rowsPerKnot);
        out.writeDouble(scale);
        out.writeDouble(surprise);
        out.writeDouble(moved);
        level.save(out);
        for (int knot = 0; knot < weights.length; knot++) {
            boolean newWeight = knot == 0 || weights[knot] != weights[knot - 1];
            out.writeByte((newWeight ? 1 : 0) + (strikes[knot] != 0 ? 2 : 0));
            out.writeFloat((float) profile.knots()[knot]);
            if (newWeight) {
                out.writeFloat(weights[knot]);
            }
            if (strikes[knot] != 0) {
                out.writeFloat(strikes[knot]);
                out.writeFloat(suspectedErrors[knot]);
            }
        }
    }

    static LearnedProfile read(DataInput in, Period period, double memory) throws IOException {
        double offset = in.readDouble();
        Profile profile = new Profile(in.readUnsignedShort(), in.readBoolean());
        LearnedProfile learned = new LearnedProfile(period, offset, profile, in.readDouble(), memory);
        learned.scale = in.readDouble();
        learned.surprise = in.readDouble();
        learned.moved = in.readDouble();
        learned.level.restore(in);
        for (int knot = 0; knot < learned.weights.length; knot++) {
            int parts = in.readByte();
            profile.knots()[knot] = in.readFloat();
            learned.weights[knot] = parts % 2 == 1 ? in.readFloat() : learned.weights[knot - 1];
            learned.strikes[knot] = parts >= 2 ? in.readFloat() : 0;
            learned.suspectedErrors[knot] = parts >= 2 ? in.readFloat() : 0;
        }
        return learned;
    }
}
