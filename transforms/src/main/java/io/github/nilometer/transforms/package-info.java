/** Transforms for cycles, skew and windows, and the preset for signals. */
@NullMarked
package io.github.nilometer.transforms;

import org.jspecify.annotations.NullMarked;
