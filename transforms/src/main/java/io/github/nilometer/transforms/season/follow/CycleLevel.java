package io.github.nilometer.transforms.season.follow;

import com.google.common.primitives.Doubles;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;

/**
 * The level about which a profile learns: the mean of the last whole cycle, which no error in the profile can move,
 * carried on along the slope on which the last three agree. A step thus misleads it for less than two cycles.
 */
final class CycleLevel {
    private double origin = Double.NaN;
    private double cycle;
    private double level = Double.NaN;
    private double levelTurns;
    private final double[] slopes = new double[3];
    private double slope;

    // Sums over the current cycle's rows.
    private double rows;
    private double sum;
    private double turnsSum;
    private double distances;

    /** Starts with a guess of the rise per cycle. */
    CycleLevel(double slope) {
        this.slope = slope;
        Arrays.fill(slopes, slope);
    }

    /** Moves on to a row, and returns whether that ended a cycle. */
    boolean advance(double turns, double halfRow) {
        origin = Double.isNaN(origin) ? turns - halfRow : origin;
        if (!(turns - origin >= cycle + 1)) {
            return false;
        }
        cycle = Math.floor(turns - origin);
        if (rows == 0) {
            return false;
        }
        double mean = sum / rows;
        double middle = turnsSum / rows;
        if (!Double.isNaN(level)) {
            slopes[0] = slopes[1];
            slopes[1] = slopes[2];
            slopes[2] = (mean - level) / Math.max(0.5, middle - levelTurns);
            // A step within a cycle moves two slopes, so only what all three have is trend.
            slope = Math.max(0, Doubles.min(slopes)) + Math.min(0, Doubles.max(slopes));
        }
        level = mean;
        levelTurns = middle;
        rows = 0;
        sum = 0;
        turnsSum = 0;
        distances = 0;
        return true;
    }

    /** Takes a row, and returns its distance from the level, which is NaN in the first cycle. */
    double add(double turns, double value, double width, double wild) {
        double error = value - level - slope * (turns - origin - levelTurns);
        rows++;
        sum += value;
        turnsSum += turns - origin;
        distances += Math.min(Math.abs(error) / width, wild);
        return error;
    }

    /** Returns the rise per cycle. */
    double slope() {
        return slope;
    }

    /** Returns the mean distance of this cycle's rows from the level, each over its width, or NaN in the first. */
    double meanDistance() {
        return distances / rows;
    }

    void save(DataOutput out) throws IOException {
        Numbers.write(out, origin, cycle, level, levelTurns, slope, rows, sum, turnsSum, distances);
        Numbers.write(out, slopes);
    }

    void restore(DataInput in) throws IOException {
        origin = in.readDouble();
        cycle = in.readDouble();
        level = in.readDouble();
        levelTurns = in.readDouble();
        slope = in.readDouble();
        rows = in.readDouble();
        sum = in.readDouble();
        turnsSum = in.readDouble();
        distances = in.readDouble();
        Numbers.read(in, slopes);
    }
}
