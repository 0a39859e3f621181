/** The commands that generate and replay test vectors. Internal. */
@NullMarked
package org.prepago.tools.cli.vectors;

import org.jspecify.annotations.NullMarked;
