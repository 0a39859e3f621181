package org.prepago.server.api.http;

import io.netty.handler.codec.DateFormatter;
import java.math.BigInteger;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpHeaders;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import org.prepago.server.store.Threads;
import org.prepago.server.webhooks.Dispatcher;
import org.prepago.server.webhooks.Dispatcher.Fault;

/** Posts to webhooks' receivers. It follows no redirect, and keeps nothing of a reply but its status and headers. */
public final class WebhookPoster implements Dispatcher.Poster, AutoCloseable {
    private static final Duration PATIENCE = Duration.ofSeconds(15);

    // The client looks a host up on this thread, and the caller may be the database's writer.
    private final ExecutorService threads = Executors.newCachedThreadPool(Threads.named("webhooks"));
    private final InstantSource realTime;
    private @Nullable HttpClient client;

    public WebhookPoster(InstantSource realTime) {
        this.realTime = realTime;
    }

    @Override
    public CompletableFuture<Optional<Fault>> post(URI url, Map<String, String> headers, byte[] body) {
        HttpRequest.Builder request = HttpRequest.newBuilder(url)
                .timeout(PATIENCE)
                .header("Content-Type", "application/json")
                .POST(HttpRequest.BodyPublishers.ofByteArray(body));
        headers.forEach(request::header);
        AtomicReference<HttpResponse.ResponseInfo> head = new AtomicReference<>();
        return CompletableFuture.supplyAsync(() -> send(request.build(), head), threads)
                .thenCompose(sent -> sent)
                // The status decides, even if the body after it never ends.
                .handle((response, failure) ->
                        head.get() != null ? faultOf(head.get()) : Optional.of(noAnswer(failure)));
    }

    private CompletableFuture<?> send(HttpRequest request, AtomicReference<HttpResponse.ResponseInfo> head) {
        CompletableFuture<?> exchange = client().sendAsync(request, reply -> {
            head.set(reply);
            return HttpResponse.BodySubscribers.discarding();
        });
        // The request's own time-out ends with the headers, and only cancelling closes the connection.
        return exchange.copy()
                .orTimeout(PATIENCE.toSeconds() + 1, TimeUnit.SECONDS)
                .whenComplete((response, failure) -> exchange.cancel(true));
    }

    private static Fault noAnswer(Throwable failure) {
        Throwable cause = Objects.requireNonNullElse(failure.getCause(), failure);
        return new Fault("no answer: " + cause.getClass().getSimpleName(), Optional.empty(), Optional.empty());
    }

    private Optional<Fault> faultOf(HttpResponse.ResponseInfo reply) {
        int status = reply.statusCode();
        if (status / 100 == 2) return Optional.empty();
        return Optional.of(
                new Fault("status " + status, Optional.of(status), retryAfter(reply.headers(), realTime.instant())));
    }

    /** A date counts from the reply's own Date, if it has one, so that neither side's clock has to be right. */
    static Optional<Duration> retryAfter(HttpHeaders headers, Instant now) {
        return headers.firstValue("Retry-After")
                .flatMap(text -> text.matches("[0-9]+")
                        ? Optional.of(Duration.ofSeconds(new BigInteger(text)
                                .min(BigInteger.valueOf(Long.MAX_VALUE))
                                .longValue()))
                        : date(text)
                                .map(end -> Duration.between(
                                        headers.firstValue("Date")
                                                .flatMap(WebhookPoster::date)
                                                .orElse(now),
                                        end)))
                .filter(wait -> wait.compareTo(Duration.ZERO) > 0);
    }

    private static Optional<Instant> date(String text) {
        return Optional.ofNullable(DateFormatter.parseHttpDate(text)).map(date -> date.toInstant());
    }

    // Made on first use, since loading the trusted certificates would slow every start.
    private synchronized HttpClient client() {
        if (client == null)
            client = HttpClient.newBuilder()
                    .version(HttpClient.Version.HTTP_1_1)
                    .connectTimeout(PATIENCE)
                    .build();
        return client;
    }

    @Override
    public void close() {
        threads.shutdownNow();
    }
}
