/** The outlier component that is mixed into every predictive density. */
@NullMarked
package io.github.nilometer.engine.outliers;

import org.jspecify.annotations.NullMarked;
