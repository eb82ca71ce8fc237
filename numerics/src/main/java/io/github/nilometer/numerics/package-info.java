/** Fast logs and exponentials, Student's t and gamma ratios. */
@NullMarked
package io.github.nilometer.numerics;

import org.jspecify.annotations.NullMarked;
