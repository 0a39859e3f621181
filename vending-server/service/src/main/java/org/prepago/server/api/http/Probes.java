package org.prepago.server.api.http;

import static org.prepago.server.api.http.Access.ANYONE;
import static org.prepago.server.api.http.Access.STAFF;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.prepago.server.api.http.Field.About;
import org.prepago.server.api.http.Field.OneOf;
import org.prepago.server.api.http.Route.Section;
import org.prepago.server.api.monitoring.Metrics;
import org.prepago.server.api.monitoring.Readiness;
import org.prepago.server.link.certificates.Revocations;

/**
 * What monitoring asks. A probe that anyone may use needs no key.
 *
 * @param readiness answers {@code /health} and {@code /ready}
 * @param metrics answers {@code /metrics}
 * @param revocations answers {@code /revocations}, which needs no key, so that a broker's machine need hold none
 * @param metricsNeedKey whether {@code /metrics} takes a staff key, as it does on any address but loopback
 */
@Section("Health")
public record Probes(Readiness readiness, Metrics metrics, Revocations revocations, boolean metricsNeedKey) {
    record Health(String status) {}

    record Ready(
            String status,
            @OneOf("connected away") String broker,

            @About(
                    "Tariffs in use that are about to end, tax documents that need attention, and background jobs that fail. Absent if there are none.")
            Optional<List<String>> warnings) {}

    @Route(value = "GET /health", access = ANYONE, summary = "Says whether the server can sell.")
    @Command(value = "server health", does = "Says whether the server can sell. It needs no key.")
    CompletableFuture<Health> health() {
        return readiness.check().thenApply(ready -> new Health("ready"));
    }

    @Route(
            value = "GET /ready",
            access = ANYONE,
            summary = "Answers as /health does, with whether messages pass through the broker, and any warnings.")
    @Command(value = "server ready", does = "Says that too, and whether its broker is connected.")
    CompletableFuture<Ready> ready() {
        return readiness
                .check()
                .thenApply(ready -> new Ready(
                        "ready",
                        ready.brokerConnected() ? "connected" : "away",
                        Optional.of(ready.warnings()).filter(warnings -> !warnings.isEmpty())));
    }

    @Route(
            value = "GET /revocations",
            access = ANYONE,
            downloads = "text/plain",
            summary = "Gives the signed list of revoked certificates, in PEM form.")
    @Command(value = "server revocations", does = "Prints the list of meters' revoked certificates, for a broker.")
    CompletableFuture<Reply> revocationList() {
        return CompletableFuture.completedFuture(Reply.text("text/plain", revocations::list));
    }

    @Route(value = "GET /metrics", access = STAFF, downloads = "text/plain", summary = "Gives metrics for Prometheus.")
    @Command(value = "server metrics", does = "Prints the server's metrics, as Prometheus reads them.")
    CompletableFuture<Reply> scrape() {
        return metrics.scrape().thenApply(text -> Reply.text("text/plain; version=0.0.4", text));
    }
}
