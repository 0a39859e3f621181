/** A simulated meter for other programs and their tests to drive. Start with {@link org.prepago.meter.virtual.VirtualMeter}. */
@NullMarked
package org.prepago.meter.virtual;

import org.jspecify.annotations.NullMarked;
