/** The gradient of the log evidence by the hyperparameters. */
@NullMarked
package io.github.nilometer.engine.gradient;

import org.jspecify.annotations.NullMarked;
