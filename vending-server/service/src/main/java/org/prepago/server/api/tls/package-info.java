/** The server's certificate. Internal. */
@NullMarked
package org.prepago.server.api.tls;

import org.jspecify.annotations.NullMarked;
