/** A meter's console at a terminal or in a pipe. Internal. */
@NullMarked
package org.prepago.tools.cli.terminal;

import org.jspecify.annotations.NullMarked;
