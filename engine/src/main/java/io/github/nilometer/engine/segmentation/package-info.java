/** The MAP segmentation, and the judgement of its changes. */
@NullMarked
package io.github.nilometer.engine.segmentation;

import org.jspecify.annotations.NullMarked;
