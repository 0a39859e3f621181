/** Internal. The server's certificate. */
@NullMarked
package org.prepago.server.tls;

import org.jspecify.annotations.NullMarked;
