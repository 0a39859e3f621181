/** Serves the HTTP API. It reads the declarations in {@code api.routes}, and makes the OpenAPI document from them. */
@NullMarked
package org.prepago.server.api.http;

import org.jspecify.annotations.NullMarked;
