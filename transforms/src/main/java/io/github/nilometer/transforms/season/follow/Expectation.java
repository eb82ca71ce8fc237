package io.github.nilometer.transforms.season.follow;

import io.github.nilometer.transforms.season.fit.Robust;

/**
 * What the cycles say of a row before it is seen. The models get a value less the cycle, with its distance from the centre
 * divided by the width. That holds only within the reach of the noise, so that a step has one size at every phase.
 *
 * @param cycle what is taken out
 * @param centre where the rest is expected
 * @param width the row's noise as a multiple of the usual, with the doubt about a young profile
 * @param reach how far the noise reaches at a width of 1
 * @param profile the sum of the profiles
 * @param shifted what a delay adds to them, scaled to their size: for a wave, itself a quarter of a cycle later
 * @param rowsPerRadian the delay for each radian by which the cycle turns from the profile to its shifted form
 */
public record Expectation(
        double cycle, double centre, double width, double reach, double profile, double shifted, double rowsPerRadian) {
    /** That of a series whose cycles are not yet known. */
    public static final Expectation NOTHING = new Expectation(0, 0, 1, 0, 0, 0, 0);

    /** Returns what the models get for a value. */
    public double apply(double value) {
        return width == 1
                ? value - cycle
                : value - cycle + (1 / width - 1) * Robust.clip(value - cycle - centre, reach * width);
    }

    /** Returns the value for which the models get this. */
    public double undo(double transformed) {
        return width == 1
                ? transformed + cycle
                : transformed + cycle + (width - 1) * Robust.clip(transformed - centre, reach);
    }

    /** Returns the log of the derivative of {@link #apply}. */
    public double logJacobian(double value) {
        return width == 1 || Math.abs(value - cycle - centre) > reach * width ? 0 : -Math.log(width);
    }
}
