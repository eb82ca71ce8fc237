/** The values that a segmentation is made of: starts, segments with back pointers, and their summaries. */
@NullMarked
package io.github.nilometer.engine.path;

import org.jspecify.annotations.NullMarked;
