/** Keeps signed firmware images, and rolls them out to meters in stages. Internal. */
@NullMarked
package org.prepago.server.link.firmware;

import org.jspecify.annotations.NullMarked;
