/** The posterior of every segment, and its update by one row. {@code RegressionBlock} states the equations. */
@NullMarked
package io.github.nilometer.regression.conjugate;

import org.jspecify.annotations.NullMarked;
