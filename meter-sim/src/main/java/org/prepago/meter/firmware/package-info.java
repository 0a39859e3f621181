/** The meter's firmware, a pure state machine with no thread, clock, socket or file of its own. Internal. */
@NullMarked
package org.prepago.meter.firmware;

import org.jspecify.annotations.NullMarked;
