/** The look at the data: samples, a live stream's digest, and the advice of providers. */
@NullMarked
package io.github.nilometer.engine.survey;

import org.jspecify.annotations.NullMarked;
