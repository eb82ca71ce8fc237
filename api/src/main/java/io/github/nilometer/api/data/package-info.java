/** What plugins may see of the data: a row's place and time, and a sample of the rows. */
@NullMarked
package io.github.nilometer.api.data;

import org.jspecify.annotations.NullMarked;
