package io.github.nilometer.api.model;

/** The values of a series that a model can describe. The host refuses any other before the model sees it. */
public enum Domain {
    /** Any number. */
    REAL("any number"),
    /** Numbers of 0 or more, such as waiting times. */
    NON_NEGATIVE("numbers of 0 or more"),
    /** Numbers above 0. */
    POSITIVE("numbers above 0"),
    /** Numbers strictly between 0 and 1. */
    FRACTIONS("numbers between 0 and 1"),
    /** Whole numbers of 0 or more. The model gives probabilities, and not densities. */
    COUNTS("whole numbers of 0 or more"),
    /** The counts 0 and 1. */
    BINARY("0 or 1");

    private final String description;

    Domain(String description) {
        this.description = description;
    }

    /** Returns whether a finite value belongs to it. */
    public boolean contains(double value) {
        return switch (this) {
            case REAL -> true;
            case NON_NEGATIVE -> value >= 0;
            case POSITIVE -> value > 0;
            case FRACTIONS -> value > 0 && value < 1;
            case COUNTS -> value >= 0 && value == Math.rint(value);
            case BINARY -> value == 0 || value == 1;
        };
    }

    /** Returns whether its values have probabilities, and not densities. Competing models must agree on that. */
    public boolean isDiscrete() {
        return this == COUNTS || this == BINARY;
    }

    /** Returns its values in words, such as "numbers above 0". */
    public String description() {
        return description;
    }
}
