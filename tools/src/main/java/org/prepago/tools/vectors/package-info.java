/** The vectors command. Internal. */
@NullMarked
package org.prepago.tools.vectors;

import org.jspecify.annotations.NullMarked;
