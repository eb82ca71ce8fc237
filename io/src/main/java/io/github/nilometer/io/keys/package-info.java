/** Parts a long table by key, so that each key can be read as a table of its own. */
@NullMarked
package io.github.nilometer.io.keys;

import org.jspecify.annotations.NullMarked;
