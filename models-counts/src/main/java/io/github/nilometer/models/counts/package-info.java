/** Models of counts, and of successes among trials. */
@NullMarked
package io.github.nilometer.models.counts;

import org.jspecify.annotations.NullMarked;
