/** Checks each layout of vector file. Internal. */
@NullMarked
package org.prepago.tools.rig.replay;

import org.jspecify.annotations.NullMarked;
