/** The entry point of the {@code prepago} command. Internal. */
@NullMarked
package org.prepago.tools;

import org.jspecify.annotations.NullMarked;
