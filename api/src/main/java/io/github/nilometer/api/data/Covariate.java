package io.github.nilometer.api.data;

/**
 * A regressor that a transform offers the models, such as the cycle that it took out. It is known before the row is
 * seen. Its unit is that of its series: the host divides both by the same spread, and does not centre the covariate.
 *
 * @param name what it is, in a word that a user knows, such as "cycle"
 * @param series the series that it helps to predict
 */
public record Covariate(String name, int series) {}
