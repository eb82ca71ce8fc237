/** Keeps a fitted cycle up to date, row by row. */
@NullMarked
package io.github.nilometer.transforms.season.follow;

import org.jspecify.annotations.NullMarked;
