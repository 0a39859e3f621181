package org.prepago.tools.client;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.math.BigDecimal;
import java.net.InetSocketAddress;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.prepago.meter.fleet.Purchase;

/** Replies that today's server never sends, but that a newer one or a gateway might. */
class ServerClientTest {
    private final List<String> keys = new CopyOnWriteArrayList<>();
    private final HttpServer server = HttpServer.create(new InetSocketAddress("127.0.0.1", 0), 0);

    private record Reply(int status, String body) {}

    ServerClientTest() throws IOException {}

    @AfterEach
    void stop() {
        server.stop(0);
    }

    private ServerClient answered(Reply... replies) {
        Queue<Reply> left = new ArrayDeque<>(List.of(replies));
        server.createContext("/", exchange -> {
            keys.add(exchange.getRequestHeaders().getFirst("Idempotency-Key"));
            Reply reply = left.remove();
            exchange.sendResponseHeaders(reply.status(), 0);
            exchange.getResponseBody().write(reply.body().getBytes(UTF_8));
            exchange.close();
        });
        server.start();
        return new ServerClient("127.0.0.1:" + server.getAddress().getPort(), "key", Optional.empty());
    }

    @Test
    void aPurchaseIsReadExactlyAndItsUnknownFieldsAreIgnored() {
        Purchase purchase = answered(new Reply(201, """
                        {"id": "s1", "kwh": "12.3", "charged": 12345678901234567.80, "change": "0.00",
                         "currency": "USD", "tokens": [], "added_later": {"points": [1, 2]}}""")).buy("k1", "1", ServerClient.By.KWH, BigDecimal.TEN);

        assertEquals(new BigDecimal("12.3"), purchase.kwh());
        assertEquals(new BigDecimal("12345678901234567.80"), purchase.charged());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"{\"kwh\": \"1\", \"kwh\": \"2\"}", "{\"kwh\": \"1\"} {}", "{\"kwh\": 1e99999999999}", "<html>"})
    void anythingButOneUnambiguousValueIsNoReply(String text) {
        assertTrue(ServerClient.parse(text.getBytes(UTF_8)).isMissingNode());
    }

    @Test
    void aChangeInDoubtIsRepeatedUnderTheSameKey() {
        ServerClient client = answered(new Reply(502, "Bad Gateway"), new Reply(201, "{\"id\": \"v1\"}"));

        assertEquals(
                "v1", client.change("/v1/vendors", Map.of(), "k1").path("id").asText());
        assertEquals(List.of("k1", "k1"), keys);
    }

    @Test
    void aRevokedKeyDoesNotSettleAChangeInDoubt() {
        ServerClient client = answered(new Reply(502, "Bad Gateway"), new Reply(401, "{}"));

        assertTrue(assertThrows(ServerException.class, () -> client.change("/v1/vendors", Map.of(), "k1"))
                .leavesOutcomeUnknown());
    }

    @Test
    void aRefusalIsNotRepeatedAndGivesTheServersReason() {
        ServerClient client = answered(new Reply(409, "{\"code\": \"already-exists\", \"detail\": \"v1 is taken\"}"));

        ServerException refusal =
                assertThrows(ServerException.class, () -> client.change("/v1/vendors", Map.of(), "k1"));
        assertEquals("the server refused (409 already-exists): v1 is taken", refusal.getMessage());
        assertEquals(List.of("k1"), keys);
    }
}
