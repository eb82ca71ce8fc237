package io.github.nilometer.transforms.season.fit;

import java.util.Arrays;

/**
 * How a cycle meets the level. One that multiplies it is added on a log scale. The log is softened to ln((y + √(y² +
 * c²)) / 2), which is ln y well above c and takes any number, since an outage's zeros are what a user wants to hear of.
 *
 * @param softening c, or 0 for a cycle that adds to the level
 */
public record Form(double softening) {
    /** The form of a cycle that adds to the level. */
    public static final Form ADDING = new Form(0);

    /** Returns the form of a cycle that multiplies values like these. */
    public static Form multiplying(double[] values) {
        double[] sizes = Arrays.stream(values).filter(value -> value > 0).toArray();
        if (sizes.length == 0) {
            return new Form(1e-9);
        }
        double small = Robust.quantile(sizes, 0, sizes.length, 0.02);
        // Where zeros are usual, as in counts, they must lie near the least of the other values.
        return new Form(
                sizes.length < 0.98 * values.length ? Math.max(2 * small, Robust.median(sizes) / 10) : small / 100);
    }

    /** Returns whether the cycle multiplies the level. */
    public boolean multiplies() {
        return softening > 0;
    }

    /** Returns a value on the scale on which the cycle is added. */
    public double apply(double value) {
        if (!multiplies()) {
            return value;
        }
        double size = (Math.abs(value) + radius(value)) / 2;
        return value >= 0 ? Math.log(size) : 2 * Math.log(softening / 2) - Math.log(size);
    }

    /** Returns readings on that scale. */
    public Readings apply(Readings readings) {
        return multiplies()
                ? readings.with(
                        Arrays.stream(readings.values()).map(this::apply).toArray())
                : readings;
    }

    /** Returns the value that {@link #apply(double)} maps to this one. */
    public double undo(double mapped) {
        if (!multiplies()) {
            return mapped;
        }
        double size = Math.exp(Robust.clip(mapped, 300));
        return size - softening / size * softening / 4;
    }

    /** Returns the log of the derivative of {@link #apply(double)}. */
    public double logJacobian(double value) {
        return multiplies() ? -Math.log(radius(value)) : 0;
    }

    private double radius(double value) {
        return Math.sqrt(value * value + softening * softening);
    }
}
