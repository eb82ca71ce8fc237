/** Loops over all slots at once, shaped for the JIT, and the tricks that keep them fast. They know no model. */
@NullMarked
package io.github.nilometer.regression.kernel;

import org.jspecify.annotations.NullMarked;
