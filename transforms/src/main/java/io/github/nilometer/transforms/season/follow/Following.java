package io.github.nilometer.transforms.season.follow;

/**
 * How a cycle is followed.
 *
 * @param memory about how many cycles a profile remembers
 * @param absorbs whether an abrupt change of the cycle is taken out too, rather than left for the models to report
 */
public record Following(double memory, boolean absorbs) {}
