/** Runs random sequences on a device and on the built-in firmware, and shrinks the first in which they differ. */
@NullMarked
package org.prepago.tools.rig.explore;

import org.jspecify.annotations.NullMarked;
