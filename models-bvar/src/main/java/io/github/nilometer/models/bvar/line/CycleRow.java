package io.github.nilometer.models.bvar.line;

/**
 * What is known of one series before a row. A series with no cycle has 0 for both its forms.
 *
 * @param leastVariance the least σ² that a prediction assumes
 */
record CycleRow(double cycle, double shifted, double leastVariance) {}
