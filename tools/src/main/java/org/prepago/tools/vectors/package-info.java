/** Internal. The vectors command. */
@NullMarked
package org.prepago.tools.vectors;

import org.jspecify.annotations.NullMarked;
