/** Output that does no harm: users' text stays text, numbers know no locale, and only a complete result replaces a file. */
@NullMarked
package io.github.nilometer.io.safe;

import org.jspecify.annotations.NullMarked;
