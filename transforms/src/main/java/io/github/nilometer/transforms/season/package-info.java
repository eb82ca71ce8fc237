/** The transform that takes cycles out of the series. */
@NullMarked
package io.github.nilometer.transforms.season;

import org.jspecify.annotations.NullMarked;
