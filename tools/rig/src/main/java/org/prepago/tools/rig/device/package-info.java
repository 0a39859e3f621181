/** Devices under test, and the line protocol. Internal. */
@NullMarked
package org.prepago.tools.rig.device;

import org.jspecify.annotations.NullMarked;
