/** The commands that run a server and verify its books. Internal. */
@NullMarked
package org.prepago.tools.server;

import org.jspecify.annotations.NullMarked;
