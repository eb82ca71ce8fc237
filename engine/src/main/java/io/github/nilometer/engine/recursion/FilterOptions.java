package io.github.nilometer.engine.recursion;

import io.github.nilometer.api.data.RowPosition;
import java.util.function.IntPredicate;
import java.util.function.LongFunction;

/**
 * What a filter is asked to do.
 *
 * @param keepsPath whether back pointers are kept, without which nothing grows with the stream
 * @param sleepAfter the patience of the sleep policy in rows, or 0
 * @param isDiscrete whether a series has probabilities, and not densities
 * @param positions where the latest rows lay in the input, by the number of rows before each
 */
public record FilterOptions(
        int series,
        int exogenous,
        double outlierRate,
        boolean learnsOutlierRate,
        double alertConfidence,
        boolean gradients,
        boolean keepsPath,
        int sleepAfter,
        int threads,
        UserLimits limits,
        LongFunction<RowPosition> positions,
        IntPredicate isDiscrete) {}
