/** The meter's side of the link protocol, with no socket, thread or clock of its own. Internal. */
@NullMarked
package org.prepago.meter.link;

import org.jspecify.annotations.NullMarked;
