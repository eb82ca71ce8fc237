package io.github.nilometer.regression.design;

/** How the noise of different series is related. */
public enum NoiseStructure {
    SHARED,
    SEPARATE,
    FULL
}
