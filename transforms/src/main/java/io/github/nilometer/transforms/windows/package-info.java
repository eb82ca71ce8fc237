/**
 * Signals, in which neighbouring rows are nearly the same evidence: the transform {@code windows}, the model {@code
 * steady} for its numbers, and the preset {@code signals}. The method is in docs/signals.md.
 */
@NullMarked
package io.github.nilometer.transforms.windows;

import org.jspecify.annotations.NullMarked;
