/** Decides which cycles a series has. */
@NullMarked
package io.github.nilometer.transforms.season.survey;

import org.jspecify.annotations.NullMarked;
