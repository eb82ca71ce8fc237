/** What a linear model is before it sees a row: its regressors, its prior and the structure of its noise. */
@NullMarked
package io.github.nilometer.regression.design;

import org.jspecify.annotations.NullMarked;
