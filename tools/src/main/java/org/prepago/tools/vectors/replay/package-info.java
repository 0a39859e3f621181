/** Checks each layout of vector file. Internal. */
@NullMarked
package org.prepago.tools.vectors.replay;

import org.jspecify.annotations.NullMarked;
