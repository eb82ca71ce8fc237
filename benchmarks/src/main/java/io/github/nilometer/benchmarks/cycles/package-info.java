/** Cycles in real files, in forecasts, in data that have none, and in saved state. */
@NullMarked
package io.github.nilometer.benchmarks.cycles;

import org.jspecify.annotations.NullMarked;
