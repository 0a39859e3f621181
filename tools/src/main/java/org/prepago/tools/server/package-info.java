/** Internal. The commands that run a server and verify its books. */
@NullMarked
package org.prepago.tools.server;

import org.jspecify.annotations.NullMarked;
