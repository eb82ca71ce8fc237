/** Puts models of disjoint sets of series side by side, as one model whose changes they share. */
@NullMarked
package io.github.nilometer.engine.beside;

import org.jspecify.annotations.NullMarked;
