/** Internal. The commands that drive simulated meters. */
@NullMarked
package org.prepago.tools.meter;

import org.jspecify.annotations.NullMarked;
