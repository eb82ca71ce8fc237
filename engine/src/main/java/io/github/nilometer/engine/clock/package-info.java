/** The clock: the grid that times lie on, the rows that are absent from it, and where each row lay. */
@NullMarked
package io.github.nilometer.engine.clock;

import org.jspecify.annotations.NullMarked;
