/** A firmware maker's commands, which need no server. */
@NullMarked
package org.prepago.tools.cli.firmware;

import org.jspecify.annotations.NullMarked;
