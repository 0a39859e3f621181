/** Internal. The HTTP API. */
@NullMarked
package org.prepago.server.http;

import org.jspecify.annotations.NullMarked;
