/** The report of many keys: their changes by rank, a sketch of each, and whole reports of the leading ones. */
@NullMarked
package io.github.nilometer.report.keys;

import org.jspecify.annotations.NullMarked;
