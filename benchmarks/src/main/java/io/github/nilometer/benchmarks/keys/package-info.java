/** Many keys in one file, and the check for builds. */
@NullMarked
package io.github.nilometer.benchmarks.keys;

import org.jspecify.annotations.NullMarked;
