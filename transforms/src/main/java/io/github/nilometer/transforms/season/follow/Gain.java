package io.github.nilometer.transforms.season.follow;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.complex.Complex;

/**
 * How the cycle now relates to its profiles: it is g times them plus h times their shifted form, written g + ih. A
 * regression on both over each block of whole cycles tells slow drift from an abrupt change. Drift goes into the
 * profiles. An abrupt change goes into the gain, so that the profiles stay as the models know them.
 */
final class Gain {
    /** A block differs abruptly if it lies this many standard deviations from the gain. */
    private static final double ABRUPT = 4.5;

    /** The share of a block's drift that the profiles take up. */
    private static final double FOLLOWED = 0.2;

    /** The number of blocks whose mean gives the gain after a change. */
    private static final int SETTLING = 4;

    private static final int FEWEST_ROWS = 12;

    private Complex gain = Complex.ONE;

    /** The gain as two blocks in a row last confirmed it. */
    private Complex confirmed = Complex.ONE;

    /** How many blocks have agreed since the last change. */
    private int agreeing = SETTLING;

    /** The variance of g and of h between blocks of a steady cycle. */
    private double variance;

    // Sums over the block, of 1, the profile s, its shifted form q and the error e, and of their products.
    private final double[][] sums = new double[4][4];

    /** A line through the block's first row, which the errors are taken from. */
    private double trend;

    double ofProfile() {
        return gain.getReal();
    }

    double ofShifted() {
        return gain.getImaginary();
    }

    Complex confirmed() {
        return confirmed;
    }

    /** Returns whether there has been a change whose size is not yet sure. */
    boolean isUnsettled() {
        return agreeing < 2;
    }

    /** Returns the number of cycles of this many rows in a block. */
    static int cyclesPerBlock(double rowsPerCycle) {
        return (int) Math.ceil(FEWEST_ROWS / rowsPerCycle - 1e-9);
    }

    /** Starts a new run with the variance that it has learned. */
    void rewind() {
        gain = Complex.ONE;
        confirmed = Complex.ONE;
        agreeing = SETTLING;
        clear();
    }

    private void clear() {
        for (double[] row : sums) {
            Arrays.fill(row, 0);
        }
    }

    /** Takes a row's value less its cycle, and the rise of the trend since the row before. */
    void add(double profile, double shifted, double rest, double rise, double weight) {
        trend = sums[3][3] == 0 ? rest : trend + rise;
        double[] terms = {1, profile, shifted, rest - trend};
        for (int i = 0; i < 3; i++) {
            for (int j = i; j < 4; j++) {
                sums[i][j] += weight * terms[i] * terms[j];
            }
        }
        sums[3][3]++;
    }

    private double centred(int i, int j) {
        return sums[i][j] - sums[0][i] * sums[0][j] / sums[0][0];
    }

    /**
     * Ends a cycle, and the block if that has enough rows.
     *
     * @param noise the standard deviation of a row
     * @param meanSquare that of the largest profile
     * @return what the profiles should add to themselves, as a gain
     */
    Complex endCycle(double noise, double meanSquare) {
        if (sums[3][3] < FEWEST_ROWS) {
            return Complex.ZERO;
        }
        // A little ridge serves a shifted form that is the profile's negative, as in a cycle of two rows.
        double ridge = 1e-3 * (centred(1, 1) + centred(2, 2));
        double first = centred(1, 1) + ridge;
        double second = centred(2, 2) + ridge;
        double determinant = first * second - centred(1, 2) * centred(1, 2);
        Complex off = new Complex(
                (second * centred(1, 3) - centred(1, 2) * centred(2, 3)) / determinant,
                (first * centred(2, 3) - centred(1, 2) * centred(1, 3)) / determinant);
        double least = noise * noise / first;
        // A block in which the cycle rests, such as a weekend, says nothing of it.
        boolean telling = first > 0.3 * meanSquare * sums[0][0];
        clear();
        return !telling || off.isNaN() || off.isInfinite() ? Complex.ZERO : judge(off, Math.max(variance, least));
    }

    private Complex judge(Complex off, double expected) {
        double limit = ABRUPT * Math.sqrt(expected);
        variance = expected + (Math.min(off.abs() * off.abs() / 2, 4 * expected) - expected) / 12;
        if (off.abs() <= limit && agreeing >= SETTLING) {
            // The profiles are multiplied by the gain, so their share is divided by it.
            return off.multiply(gain.conjugate()).multiply(FOLLOWED / Math.max(1, gain.abs() * gain.abs()));
        }
        agreeing = off.abs() > limit ? 0 : agreeing + 1;
        gain = gain.add(off.divide(Math.max(1, agreeing)));
        // After a holiday the cycle is what it was, not what a few blocks make of it.
        for (Complex earlier : List.of(Complex.ONE, confirmed)) {
            if (agreeing <= 1 && gain.subtract(earlier).abs() < limit) {
                gain = earlier;
                agreeing = SETTLING;
            }
        }
        confirmed = agreeing > 0 ? gain : confirmed;
        return Complex.ZERO;
    }

    void save(DataOutput out) throws IOException {
        Numbers.write(
                out,
                gain.getReal(),
                gain.getImaginary(),
                confirmed.getReal(),
                confirmed.getImaginary(),
                variance,
                trend);
        out.writeByte(agreeing);
        for (double[] row : sums) {
            Numbers.write(out, row);
        }
    }

    void restore(DataInput in) throws IOException {
        gain = new Complex(in.readDouble(), in.readDouble());
        confirmed = new Complex(in.readDouble(), in.readDouble());
        variance = in.readDouble();
        trend = in.readDouble();
        agreeing = in.readByte();
        for (double[] row : sums) {
            Numbers.read(in, row);
        }
    }
}
