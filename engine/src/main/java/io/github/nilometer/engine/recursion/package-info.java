/** The growth and changepoint recursion within one model. {@code RunLengthDistribution} states it. */
@NullMarked
package io.github.nilometer.engine.recursion;

import org.jspecify.annotations.NullMarked;
