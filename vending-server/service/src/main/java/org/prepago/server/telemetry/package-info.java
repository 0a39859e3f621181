/** Internal. What meters report, and whether it agrees with what was sold. */
@NullMarked
package org.prepago.server.telemetry;

import org.jspecify.annotations.NullMarked;
