/** What a sample says of one series: its plain steps, the size of its noise, and how long that noise remembers. */
@NullMarked
package io.github.nilometer.models.bvar.survey;

import org.jspecify.annotations.NullMarked;
