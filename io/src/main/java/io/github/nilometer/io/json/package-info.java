/** The one way in which results, alerts and reports are written as JSON. */
@NullMarked
package io.github.nilometer.io.json;

import org.jspecify.annotations.NullMarked;
