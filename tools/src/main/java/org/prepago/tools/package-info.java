/** Internal. The entry point of the {@code prepago} command. */
@NullMarked
package org.prepago.tools;

import org.jspecify.annotations.NullMarked;
