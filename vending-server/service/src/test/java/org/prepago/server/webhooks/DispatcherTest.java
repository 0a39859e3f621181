package org.prepago.server.webhooks;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;
import org.prepago.server.accounts.Meter;
import org.prepago.server.api.DrivenServer;
import org.prepago.server.api.Engine;
import org.prepago.server.api.http.WebhookPoster;
import org.prepago.server.installation.Operations;
import org.prepago.server.store.Database;

@ParameterizedClass
@EnumSource(Engine.class)
class DispatcherTest {
    private static final long YEAR = Duration.ofDays(365).toSeconds();

    @Parameter
    private Engine engine;

    private final AtomicInteger requests = new AtomicInteger();
    private volatile int status = 204;
    private volatile Map<String, String> headers = Map.of();
    private HttpServer receiver;
    private DrivenServer server;
    private WebhookPoster poster;
    private Dispatcher dispatcher;
    private Meter meter;
    private String webhook;

    @BeforeEach
    void start(@TempDir Path folder) throws IOException {
        server = new DrivenServer(engine, folder);
        receiver = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        receiver.createContext("/", exchange -> {
            requests.incrementAndGet();
            exchange.getRequestBody().readAllBytes();
            headers.forEach(exchange.getResponseHeaders()::add);
            exchange.sendResponseHeaders(status, -1);
            exchange.close();
        });
        receiver.start();
        Operations on = server.operations;
        poster = new WebhookPoster(server);
        dispatcher = new Dispatcher(
                on.database,
                on.audit,
                on.clock,
                on.module,
                (url, sent, body) -> CompletableFuture.completedFuture(
                        poster.post(url, sent, body).join()),
                server);
        meter = server.newMeter("ec/residential");
        String url = "http://127.0.0.1:" + receiver.getAddress().getPort() + "/";
        webhook = Database.await(on.webhooks.add("test", url, List.of(Topic.SALE)))
                .listed()
                .webhook()
                .id();
    }

    @AfterEach
    void stop() {
        if (receiver == null) return;
        receiver.stop(0);
        poster.close();
        server.close();
    }

    @Test
    void aReceiverThatIsGoneGetsNothingMoreUntilItIsResumedAndThenGetsEverything() {
        for (int time = 0; time < 2; time++) {
            status = 410;
            assertEquals(1, sellAndSend(0));
            assertEquals(0, sellAndSend(YEAR));
            assertTrue(listed().hold().stopped());
            assertEquals(
                    "2 0 status 410",
                    listed().waiting() + " " + listed().givenUp() + " "
                            + listed().lastFault().orElseThrow());

            status = 204;
            Database.await(server.operations.webhooks.retry("test", webhook));
            assertEquals(2, send(0));
            assertEquals(0, listed().waiting());
        }
        assertEquals(
                2, server.operations.audit.committed().get("webhook-stopped").sum());
        server.assertSound();
    }

    @Test
    void retryAfterHoldsBackEveryMessageOfItsReceiver() {
        answer(429, "120");
        assertEquals(1, sellAndSend(0));
        assertEquals(
                Optional.of(DrivenServer.START.plusSeconds(120)),
                listed().hold().pausedUntil());

        status = 204;
        assertEquals(0, sellAndSend(119));
        assertEquals(2, send(120));
    }

    @Test
    void noReceiverIsPausedForMoreThanADay() {
        answer(503, "9".repeat(30));
        sellAndSend(0);

        assertEquals(0, send(86_399));
        assertEquals(1, send(86_400));
    }

    @Test
    void waitsThatAClockAheadSetEndWhenItIsPutRight() {
        answer(503, "60");
        for (long ahead : List.of(YEAR, 3600L)) {
            status = 503;
            sellAndSend(ahead);

            status = 204;
            assertEquals(1, send(0));
        }
    }

    private void answer(int with, String retryAfter) {
        status = with;
        headers = Map.of("Retry-After", retryAfter);
    }

    private int sellAndSend(long second) {
        server.buy(meter, 1, false);
        return send(second);
    }

    /** Gives the number of requests that the receiver got. */
    private int send(long second) {
        server.at(Duration.ofSeconds(second));
        dispatcher.dispatch();
        return requests.getAndSet(0);
    }

    private Webhooks.Listed listed() {
        return Database.await(server.operations.webhooks.list()).get(0);
    }
}
