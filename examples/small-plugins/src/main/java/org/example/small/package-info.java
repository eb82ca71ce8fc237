/** Three plugins of one file each. */
@NullMarked
package org.example.small;

import org.jspecify.annotations.NullMarked;
