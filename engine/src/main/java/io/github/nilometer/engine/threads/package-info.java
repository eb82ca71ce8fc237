/** The threads that share the work of a row. */
@NullMarked
package io.github.nilometer.engine.threads;

import org.jspecify.annotations.NullMarked;
