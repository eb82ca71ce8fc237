/** The rows as models see them. */
@NullMarked
package io.github.nilometer.engine.rows;

import org.jspecify.annotations.NullMarked;
