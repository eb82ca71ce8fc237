/**
 * Runs a window transform: it cuts rows into windows for the filter, and takes the filter's results back to rows. A row
 * here is counted from the run's first, with absent ones, as the filter would count it without windows.
 */
@NullMarked
package io.github.nilometer.engine.windows;

import org.jspecify.annotations.NullMarked;
