/** Takes results back from the filter's rows and the transforms' units to those of the input. */
@NullMarked
package io.github.nilometer.engine.undo;

import org.jspecify.annotations.NullMarked;
