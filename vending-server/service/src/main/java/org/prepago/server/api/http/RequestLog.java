package org.prepago.server.api.http;

import io.vertx.core.Handler;
import io.vertx.ext.web.RoutingContext;
import java.util.HexFormat;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import java.util.regex.Pattern;
import org.prepago.server.access.Caller;
import org.prepago.server.api.monitoring.Metrics;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.MDC;

/** Gives each request an id, and logs and measures it once it is answered. */
final class RequestLog implements Handler<RoutingContext> {
    private static final String HEADER = "X-Request-Id";
    static final String CALLER = "caller";

    private static final Logger LOG = LoggerFactory.getLogger(RequestLog.class);
    private static final Pattern GIVEN_ID = Pattern.compile("[\\w.:-]{1,64}");
    private static final Set<String> METHODS = Set.of("GET", "HEAD", "POST", "PUT", "PATCH", "DELETE");

    private final Metrics metrics;
    private final String prefix;
    private final AtomicLong count = new AtomicLong();

    RequestLog(Metrics metrics, RandomGenerator random) {
        this.metrics = metrics;
        this.prefix = HexFormat.of().toHexDigits(random.nextInt()) + "-";
    }

    @Override
    public void handle(RoutingContext context) {
        long start = System.nanoTime();
        String given = context.request().getHeader(HEADER);
        String id = given != null && GIVEN_ID.matcher(given).matches() ? given : prefix + count.incrementAndGet();
        context.response().putHeader(HEADER, id);
        context.addBodyEndHandler(ended -> answered(context, System.nanoTime() - start));
        context.next();
    }

    /** Whatever the work logs carries the request's id. */
    static <T> T naming(RoutingContext context, Supplier<T> work) {
        MDC.put("request_id", context.response().headers().get(HEADER));
        try {
            return work.get();
        } finally {
            MDC.remove("request_id");
        }
    }

    // The route's pattern, and not the path, which may hold a sign-in link's secret.
    private void answered(RoutingContext context, long nanoseconds) {
        int status = context.response().getStatusCode();
        String method = METHODS.contains(context.request().method().name())
                ? context.request().method().name()
                : "OTHER";
        String route = Optional.ofNullable(context.currentRoute())
                .map(io.vertx.ext.web.Route::getPath)
                .orElse("other");
        metrics.answered(method, route, status, nanoseconds);
        if (!LOG.isInfoEnabled()) return;
        Caller caller = context.get(CALLER);
        naming(context, () -> {
            LOG.atInfo()
                    .addKeyValue("method", method)
                    .addKeyValue("route", route)
                    .addKeyValue("status", status)
                    .addKeyValue("microseconds", nanoseconds / 1000)
                    .addKeyValue("caller", caller == null ? "none" : caller.id())
                    .log("Answered");
            return true;
        });
    }
}
