/** Transforms, which prepare the series for the models and are undone in the results. */
@NullMarked
package io.github.nilometer.api.transform;

import org.jspecify.annotations.NullMarked;
