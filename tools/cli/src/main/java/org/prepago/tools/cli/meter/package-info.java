/** The commands that drive simulated meters. Internal. */
@NullMarked
package org.prepago.tools.cli.meter;

import org.jspecify.annotations.NullMarked;
