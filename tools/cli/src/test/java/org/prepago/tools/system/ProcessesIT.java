package org.prepago.tools.system;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.prepago.meter.fleet.Purchase;
import org.prepago.tools.client.ServerClient;
import org.prepago.tools.client.ServerException;

/** The built command, as users run it: separate processes, started from another folder, and killed without warning. */
class ProcessesIT {
    @TempDir
    private Path folder;

    private final List<Launched> started = new ArrayList<>();
    private int httpPort;
    private int mqttPort;
    private ServerClient client;

    @AfterEach
    void stopAll() {
        started.forEach(Launched::close);
    }

    @Test
    void theDemoHolds() throws Exception {
        Launched demo = launch("demo", "--once");

        assertTrue(demo.finish(0).endsWith("All 9 steps held."));
        assertEquals("", demo.errors());
    }

    @Test
    void creditSoldWhileAMeterIsOffArrivesOnceAndEverythingOutlivesKill9() throws Exception {
        Launched server = serve();
        client.setClock(Instant.parse("2026-03-02T15:00:00Z"));
        String meter = register("home.json");
        register("other.json");
        Purchase first = buy("first", meter, "10.0");
        String token = first.tokens().get(0).reveal();

        Launched home = launch("meter", "--json", "--profile", "home.json", "--state", "home");
        assertEquals(10_000, wattHours(home.ask("sync")));
        assertEquals("used", home.ask("key " + token).get("result").asText());
        try (Launched other = launch("meter", "--json", "--profile", "other.json", "--offline")) {
            assertEquals("invalid", other.ask("key " + token).get("result").asText());
        }
        Launched second = launch("serve", "--data", "data", "--http", 0, "--mqtt", 0);
        second.finish(2);
        assertTrue(second.errors().contains("in use by another server"), second.errors());

        home.ask("load 1000");
        home.ask("advance 90m");
        home.close();
        List<Purchase> answered = sellUntilKilled(server, meter);

        home = launch("meter", "--json", "--state", "home");
        assertEquals(8500, wattHours(home.ask("status")));
        serve();
        assertEquals(first, buy("first", meter, "10.0"));
        for (int i = 0; i < answered.size(); i++) assertEquals(answered.get(i), buy("load-" + i, meter, "1.0"));
        buy("load-" + answered.size(), meter, "1.0");
        assertEquals(8500 + 1000 * (answered.size() + 1), wattHours(home.ask("sync")));
        assertEquals(0, client.meter(meter).get("flags").size());
        assertTrue(launch("audit", "verify", "--data", "data")
                .finish(0)
                .contains("Sales: " + (answered.size() + 2) + "."));
    }

    // The kill lands among the requests, so the last one may or may not have been sold.
    private List<Purchase> sellUntilKilled(Launched server, String meter) {
        List<Purchase> answered = new ArrayList<>();
        assertThrows(ServerException.class, () -> {
            while (answered.size() < 5000) {
                answered.add(buy("load-" + answered.size(), meter, "1.0"));
                if (answered.size() == 20) CompletableFuture.runAsync(server::close);
            }
        });
        server.close();
        return answered;
    }

    private Launched serve() throws Exception {
        Launched server = launch("serve", "--data", "data", "--sandbox", "--http", httpPort, "--mqtt", mqttPort);
        server.nextLine();
        httpPort = port(server.nextLine());
        mqttPort = port(server.nextLine());
        client = new ServerClient("http://127.0.0.1:" + httpPort, Files.readString(folder.resolve("data/admin.key")));
        return server;
    }

    private static int port(String line) {
        return Integer.parseInt(line.substring(line.lastIndexOf(':') + 1));
    }

    private String register(String file) throws IOException {
        JsonNode reply = client.call(
                "POST", "/v1/meters", JsonNodeFactory.instance.objectNode().put("tariff", "ec/residential"));
        Files.writeString(folder.resolve(file), reply.get("profile").toString());
        return reply.get("meter").asText();
    }

    private Purchase buy(String key, String meter, String kwh) {
        return client.buy(key, meter, ServerClient.By.KWH, new BigDecimal(kwh));
    }

    private static int wattHours(JsonNode status) {
        return new BigDecimal(status.get("remaining_kwh").asText())
                .movePointRight(3)
                .intValueExact();
    }

    private Launched launch(Object... arguments) throws IOException {
        Launched launched = new Launched(folder, arguments);
        started.add(launched);
        return launched;
    }
}
