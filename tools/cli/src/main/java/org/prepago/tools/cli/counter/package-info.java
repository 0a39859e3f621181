/** The commands that talk to a running server: the point of sale, and operators' tasks. Internal. */
@NullMarked
package org.prepago.tools.cli.counter;

import org.jspecify.annotations.NullMarked;
