/** The one place where a plugin's failure is given its name and its row. */
@NullMarked
package io.github.nilometer.engine.guard;

import org.jspecify.annotations.NullMarked;
