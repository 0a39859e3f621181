/** What a household draws, as pure functions of virtual time. Internal. */
@NullMarked
package org.prepago.meter.loads;

import org.jspecify.annotations.NullMarked;
