package org.prepago.server.webhooks;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.fasterxml.jackson.databind.JsonNode;
import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.security.GeneralSecurityException;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.prepago.protocol.token.Token;
import org.prepago.protocol.wire.Event;
import org.prepago.protocol.wire.LogEntry;
import org.prepago.server.api.Answer;
import org.prepago.server.api.Engine;
import org.prepago.server.api.TestServer;
import org.prepago.server.link.ScriptedMeter;

class WebhooksTest {
    private record Received(Headers headers, String body) {}

    @Test
    void theSignatureIsThatOfTheStandardsOwnExample() {
        byte[] secret = Base64.getDecoder().decode("MfKQ9r8GKYqrTwjUPD8ILPZIo2LaLaSw");

        assertEquals(
                "v1,g0hM9SsE+OTPJTGt/tmIKtSyZlE3uFJELVlNIOLJ1OE=",
                Dispatcher.signature(
                        secret,
                        "msg_p5jXN8AQM9LWM0D4loKWxJek",
                        1_614_265_330,
                        "{\"test\": 2432232314}".getBytes(UTF_8)));
    }

    @ParameterizedTest
    @EnumSource(Engine.class)
    void eachEventArrivesSignedWithItsTextAfterARetryAndDespiteADeadReceiver(Engine engine) throws Exception {
        TestServer server = TestServer.shared(engine);
        List<Received> attempts = new CopyOnWriteArrayList<>();
        HttpServer receiver = failingOnce(attempts);
        try (ServerSocket dead = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
                ScriptedMeter meter = new ScriptedMeter(server, "ec/residential")) {
            String silent = server.post("/v1/webhooks", "{'url':'http://127.0.0.1:" + dead.getLocalPort() + "/'}")
                    .is(201)
                    .text("id");
            Answer hook = server.post(
                            "/v1/webhooks",
                            "{'url':'http://127.0.0.1:" + receiver.getAddress().getPort() + "/'}")
                    .is(201);
            server.send("PUT", "/v1/meters/" + meter.number + "/customer", "{\"phone\":\"+1 202 555 0100\"}")
                    .is(200);

            Answer sale = server.buy(meter.number, "'tender':10").is(201);
            server.post("/v1/purchases/" + sale.text("id") + "/reversal", "{'reason':'test'}")
                    .is(200);
            meter.connect();
            for (String code : List.of("low-credit", "relay-opened", "tamper", "power-off")) {
                meter.event(Event.newBuilder().setLogEntry(LogEntry.newBuilder().setCode(code)));
            }
            TestServer.eventually(
                    6L,
                    () -> attempts.stream()
                            .filter(attempt -> attempt.body().contains(meter.number))
                            .count());
            for (String id : List.of(silent, hook.text("id")))
                server.send("DELETE", "/v1/webhooks/" + id, "").is(200);

            Map<String, JsonNode> byType = new TreeMap<>();
            for (Received attempt : attempts) {
                assertSigned(hook.text("secret"), attempt);
                JsonNode message = new Answer(200, attempt.body()).json();
                if (attempt.body().contains(meter.number))
                    byType.put(message.get("type").asText(), message.at("/data/sms"));
            }
            assertEquals(
                    Set.of("meter.cut", "meter.low_credit", "meter.tamper", "sale.confirmed", "sale.reversed"),
                    byType.keySet());
            assertEquals("+12025550100", byType.get("meter.cut").get("to").asText());
            assertEquals(
                    "Recarga de 60,1 kWh por 10,00 USD para el medidor " + meter.number + ". Ingrese: "
                            + Token.parse(sale.list("tokens").get(0)).revealGrouped(),
                    byType.get("sale.confirmed").get("text").asText());
        } finally {
            receiver.stop(0);
        }
    }

    private static HttpServer failingOnce(List<Received> attempts) throws IOException {
        HttpServer receiver = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        AtomicBoolean failed = new AtomicBoolean();
        receiver.createContext("/", exchange -> {
            String body = new String(exchange.getRequestBody().readAllBytes(), UTF_8);
            attempts.add(new Received(exchange.getRequestHeaders(), body));
            exchange.sendResponseHeaders(body.contains("meter.tamper") && !failed.getAndSet(true) ? 500 : 204, -1);
            exchange.close();
        });
        receiver.start();
        return receiver;
    }

    private static void assertSigned(String secret, Received attempt) throws GeneralSecurityException {
        Mac mac = Mac.getInstance("HmacSHA256");
        mac.init(new SecretKeySpec(Base64.getDecoder().decode(secret.substring("whsec_".length())), "HmacSHA256"));
        String signed = attempt.headers().getFirst("webhook-id") + "."
                + attempt.headers().getFirst("webhook-timestamp") + "." + attempt.body();
        assertEquals(
                "v1," + Base64.getEncoder().encodeToString(mac.doFinal(signed.getBytes(UTF_8))),
                attempt.headers().getFirst("webhook-signature"));
    }
}
