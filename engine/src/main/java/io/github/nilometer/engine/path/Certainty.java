package io.github.nilometer.engine.path;

/**
 * How sure a change is, and where it may lie.
 *
 * @param length how many rows the new segment had when this was judged
 */
public record Certainty(double confidence, long earliest, long latest, long length) {}
