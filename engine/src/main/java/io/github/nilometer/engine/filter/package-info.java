/** The filter, which sums the recursion over the models, and the views of its posterior. */
@NullMarked
package io.github.nilometer.engine.filter;

import org.jspecify.annotations.NullMarked;
