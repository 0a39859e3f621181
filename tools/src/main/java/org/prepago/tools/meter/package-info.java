/** The commands that drive simulated meters. Internal. */
@NullMarked
package org.prepago.tools.meter;

import org.jspecify.annotations.NullMarked;
