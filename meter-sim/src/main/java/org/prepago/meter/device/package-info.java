/** A meter's firmware, flash and load wired together, with no thread or clock of their own. Internal. */
@NullMarked
package org.prepago.meter.device;

import org.jspecify.annotations.NullMarked;
