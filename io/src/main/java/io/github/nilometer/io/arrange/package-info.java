/** Brings a file into the one layout that the rest of the reader knows: a single table with a line for each time. */
@NullMarked
package io.github.nilometer.io.arrange;

import org.jspecify.annotations.NullMarked;
