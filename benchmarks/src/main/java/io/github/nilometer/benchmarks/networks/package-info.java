/** Forecasts and changes on real networks of sites. */
@NullMarked
package io.github.nilometer.benchmarks.networks;

import org.jspecify.annotations.NullMarked;
