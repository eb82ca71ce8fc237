package io.github.nilometer.engine.recursion;

/**
 * What a filter is asked to do.
 *
 * @param keepsPath whether back pointers are kept, without which nothing grows with the stream
 * @param sleepAfter the patience of the sleep policy in rows, or 0
 */
public record FilterOptions(
        int series,
        int exogenous,
        double outlierRate,
        double alertConfidence,
        boolean gradients,
        boolean keepsPath,
        int sleepAfter,
        int threads) {}
