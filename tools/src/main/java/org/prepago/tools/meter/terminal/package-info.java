/** The console at a terminal or in a pipe. Internal. */
@NullMarked
package org.prepago.tools.meter.terminal;

import org.jspecify.annotations.NullMarked;
