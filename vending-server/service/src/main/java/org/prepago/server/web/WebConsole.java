package org.prepago.server.web;

import io.vertx.ext.web.Router;
import java.time.InstantSource;
import java.util.random.RandomGenerator;
import org.prepago.server.operations.Operations;

/** The pages that people use. */
public final class WebConsole implements AutoCloseable {
    public WebConsole(Operations operations, boolean tls, InstantSource realTime, RandomGenerator random) {}

    public void mount(Router router) {
        router.get("/").handler(context -> context.redirect("/docs"));
    }

    @Override
    public void close() {}
}
