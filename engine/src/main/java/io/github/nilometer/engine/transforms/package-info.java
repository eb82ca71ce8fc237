/** The transforms that only a user names. They use nothing but the plugin API. */
@NullMarked
package io.github.nilometer.engine.transforms;

import org.jspecify.annotations.NullMarked;
