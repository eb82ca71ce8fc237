/** The model {@code network}: series that move together, each regressed on a few others in the same row. */
@NullMarked
package io.github.nilometer.models.bvar.network;

import org.jspecify.annotations.NullMarked;
