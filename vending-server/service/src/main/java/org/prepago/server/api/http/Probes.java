package org.prepago.server.api.http;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.concurrent.CompletableFuture;
import org.prepago.server.api.monitoring.Metrics;
import org.prepago.server.api.monitoring.Readiness;

/**
 * What monitoring asks.
 *
 * @param readiness answers {@code /health} and {@code /ready}
 * @param metrics answers {@code /metrics}
 * @param metricsNeedKey whether that takes a staff key, as it does on any address but loopback
 */
public record Probes(Readiness readiness, Metrics metrics, boolean metricsNeedKey) {
    CompletableFuture<Reply> health() {
        return readiness
                .check()
                .thenApply(ready -> Reply.ok(() -> Reply.object().put("status", "ready")));
    }

    CompletableFuture<Reply> ready() {
        return readiness
                .check()
                .thenApply(ready -> Reply.ok(() -> {
                    ObjectNode reply = Reply.object()
                            .put("status", "ready")
                            .put("broker", ready.brokerConnected() ? "connected" : "away");
                    ready.warnings()
                            .forEach(warning ->
                                    reply.withArrayProperty("warnings").add(warning));
                    return reply;
                }));
    }

    CompletableFuture<Reply> scrape() {
        return metrics.scrape().thenApply(text -> Reply.text("text/plain; version=0.0.4", text));
    }
}
