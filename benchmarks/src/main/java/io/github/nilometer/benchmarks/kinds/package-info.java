/** The kinds of stream that users have, each steady and with a planted change, in files and live. */
@NullMarked
package io.github.nilometer.benchmarks.kinds;

import org.jspecify.annotations.NullMarked;
