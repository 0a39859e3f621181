package org.prepago.tools.lab.simulation;

import java.util.concurrent.CompletableFuture;
import org.prepago.server.access.Caller;
import org.prepago.server.installation.Operations;

/** One call of the server's API. */
interface Request<T> {
    CompletableFuture<T> make(Operations server, Caller caller);
}
