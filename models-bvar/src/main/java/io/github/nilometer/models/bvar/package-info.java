/** The providers of the models {@code level}, {@code trend}, {@code bar} and {@code bvar}, and of the two presets. */
@NullMarked
package io.github.nilometer.models.bvar;

import org.jspecify.annotations.NullMarked;
