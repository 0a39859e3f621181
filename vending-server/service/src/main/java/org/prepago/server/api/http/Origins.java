package org.prepago.server.api.http;

import io.vertx.core.http.HttpServerRequest;
import java.util.Objects;

/** The server's address as a client sees it. It is only ever told back to that same client. */
public final class Origins {
    private Origins() {}

    /** Also behind a proxy that ends TLS, and says so. */
    public static boolean isSecure(HttpServerRequest request) {
        return request.isSSL() || "https".equalsIgnoreCase(request.getHeader("X-Forwarded-Proto"));
    }

    public static String of(HttpServerRequest request) {
        return (isSecure(request) ? "https://" : "http://")
                + Objects.requireNonNullElse(request.authority(), request.localAddress());
    }
}
