/** The point-of-sale terminal's commands. Internal. */
@NullMarked
package org.prepago.tools.cli.counter.pos;

import org.jspecify.annotations.NullMarked;
