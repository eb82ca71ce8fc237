/** Fits cycles of known period to a sample, free of its steps, trends and outliers. */
@NullMarked
package io.github.nilometer.transforms.season.fit;

import org.jspecify.annotations.NullMarked;
