/** Declares each route of the HTTP API, with its request, its reply and its operator's command. */
@NullMarked
package org.prepago.server.api.routes;

import org.jspecify.annotations.NullMarked;
