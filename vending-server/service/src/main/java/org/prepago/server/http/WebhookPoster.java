package org.prepago.server.http;

import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.prepago.server.threads.Threads;
import org.prepago.server.webhooks.Dispatcher;

/** Posts to webhooks' receivers. It follows no redirect, and reads nothing of the reply but its status. */
public final class WebhookPoster implements Dispatcher.Poster, AutoCloseable {
    private static final Duration PATIENCE = Duration.ofSeconds(15);

    // The client looks a host up on this thread, and the caller may be the database's writer.
    private final ExecutorService threads = Executors.newCachedThreadPool(Threads.named("webhooks"));
    private @Nullable HttpClient client;

    @Override
    public CompletableFuture<Optional<String>> post(URI url, Map<String, String> headers, byte[] body) {
        HttpRequest.Builder request = HttpRequest.newBuilder(url)
                .timeout(PATIENCE)
                .header("Content-Type", "application/json")
                .POST(HttpRequest.BodyPublishers.ofByteArray(body));
        headers.forEach(request::header);
        return CompletableFuture.supplyAsync(this::client, threads)
                .thenCompose(http -> http.sendAsync(request.build(), HttpResponse.BodyHandlers.discarding()))
                .orTimeout(2 * PATIENCE.toSeconds(), TimeUnit.SECONDS)
                .handle((response, failure) -> failure != null
                        ? Optional.of("no answer: "
                                + Objects.requireNonNullElse(failure.getCause(), failure)
                                        .getClass()
                                        .getSimpleName())
                        : Optional.of("status " + response.statusCode())
                                .filter(status -> response.statusCode() / 100 != 2));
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
