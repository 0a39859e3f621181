/** The meter's non-volatile memory: a checksummed log of records that survives a cut at any byte. Internal. */
@NullMarked
package org.prepago.meter.flash;

import org.jspecify.annotations.NullMarked;
