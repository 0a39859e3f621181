/** The HTTP API. Internal. */
@NullMarked
package org.prepago.server.api.http;

import org.jspecify.annotations.NullMarked;
