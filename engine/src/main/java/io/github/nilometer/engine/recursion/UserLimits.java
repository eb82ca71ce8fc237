package io.github.nilometer.engine.recursion;

import java.util.List;
import java.util.function.DoubleUnaryOperator;

/**
 * What the user asks of a change beside its evidence.
 *
 * @param shortest the fewest input rows in a segment
 * @param shares by series, the smallest change as a share of the level before it, or 0
 * @param levels by series, the map from a level as the models see it to the results' units
 */
public record UserLimits(long shortest, List<Double> shares, List<DoubleUnaryOperator> levels) {}
