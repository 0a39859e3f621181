/** The commands that run a server and verify its books. Internal. */
@NullMarked
package org.prepago.tools.cli.server;

import org.jspecify.annotations.NullMarked;
