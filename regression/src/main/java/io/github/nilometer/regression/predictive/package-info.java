/** One segment's distribution for a later row, which forecasts and simulations use. */
@NullMarked
package io.github.nilometer.regression.predictive;

import org.jspecify.annotations.NullMarked;
