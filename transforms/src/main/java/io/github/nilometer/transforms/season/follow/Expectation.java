package io.github.nilometer.transforms.season.follow;

/**
 * What the cycles say of a row before it is seen. The models get centre + (y − cycle − centre) / width for a value y.
 *
 * @param cycle what is taken out
 * @param centre where the rest is expected
 * @param width the row's noise as a multiple of the usual, with the doubt about a young profile
 * @param profile the sum of the profiles
 * @param shifted what a delay adds to them, scaled to their size: for a wave, itself a quarter of a cycle later
 * @param rowsPerRadian the delay for each radian by which the cycle turns from the profile to its shifted form
 */
public record Expectation(
        double cycle, double centre, double width, double profile, double shifted, double rowsPerRadian) {
    /** That of a series whose cycles are not yet known. */
    public static final Expectation NOTHING = new Expectation(0, 0, 1, 0, 0, 0);

    /** Returns what the models get for a value. */
    public double apply(double value) {
        return width == 1 ? value - cycle : centre + (value - cycle - centre) / width;
    }

    /** Returns the value for which the models get this. */
    public double undo(double transformed) {
        return width == 1 ? transformed + cycle : cycle + centre + (transformed - centre) * width;
    }
}
