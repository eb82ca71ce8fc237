/** The transform that puts skewed series on a scale where their noise is close to normal. */
@NullMarked
package io.github.nilometer.transforms.skew;

import org.jspecify.annotations.NullMarked;
