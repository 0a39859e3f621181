/** Internal. What a household draws, as pure functions of virtual time. */
@NullMarked
package org.prepago.meter.loads;

import org.jspecify.annotations.NullMarked;
