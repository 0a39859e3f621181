/** Internal. Checks each layout of vector file. */
@NullMarked
package org.prepago.tools.vectors.replay;

import org.jspecify.annotations.NullMarked;
