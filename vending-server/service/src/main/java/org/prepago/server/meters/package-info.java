/** Internal. Which meters exist, and whose they are. */
@NullMarked
package org.prepago.server.meters;

import org.jspecify.annotations.NullMarked;
