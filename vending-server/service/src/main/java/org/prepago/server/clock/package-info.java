/** Internal. The time by which the server bills. */
@NullMarked
package org.prepago.server.clock;

import org.jspecify.annotations.NullMarked;
