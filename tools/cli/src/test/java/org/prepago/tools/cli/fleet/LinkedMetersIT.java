package org.prepago.tools.cli.fleet;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.prepago.meter.Meter;
import org.prepago.meter.console.Console;
import org.prepago.meter.console.Reply;
import org.prepago.meter.console.Setup;
import org.prepago.meter.fleet.Fleet;
import org.prepago.meter.fleet.WorkerPool;
import org.prepago.meter.link.LinkTiming;
import org.prepago.meter.profile.Authorities;
import org.prepago.meter.profile.Broker;
import org.prepago.meter.profile.Profile;
import org.prepago.server.api.Server;
import org.prepago.server.api.ServerSettings;
import org.prepago.tools.cli.Run;
import org.prepago.tools.client.ServerClient;
import org.prepago.tools.client.ServerException;
import org.prepago.tools.client.ServerShop;
import org.prepago.tools.lab.fleet.FleetDriver;
import org.prepago.tools.lab.fleet.Fleets;
import org.prepago.tools.lab.fleet.SpeedControl;
import org.prepago.tools.rig.scenario.RecordedLoads;

/** Consoles and fleets against the real server and broker. */
@Timeout(120)
class LinkedMetersIT {
    private static final Instant START = Instant.parse("2026-03-02T15:00:00Z");
    private static final String TARIFF = "ec/residential";

    private static Server server;
    private static String key;
    private static ServerClient client;

    @BeforeAll
    static void start(@TempDir Path data) throws IOException {
        server = new Server(ServerSettings.sandbox(data), InstantSource.system(), new SecureRandom());
        key = Files.readString(server.adminKeyFile());
        client = new ServerClient(server.http().toString(), key);
        client.setClock(START);
    }

    @AfterAll
    static void stop() {
        server.close();
    }

    @Test
    void whatHappensOfflineCatchesUpAndWhatWasPushedIsSaved(@TempDir Path folder) {
        try (Meter meter = Meter.inMemory(client.register(TARIFF), START)) {
            Console console =
                    new Console(meter, Setup.of(1, RecordedLoads::read).buyingAt(new ServerShop(client)));
            meter.connect();
            Path saved = folder.resolve("linked.scenario");

            run(console, "sync", "fault network repeat", "buy $10", "sync", "expect remaining_kwh=60.1");
            run(console, "key last", "expect result=used", "fault network down", "load 500", "advance 2d");
            assertEquals(
                    Optional.of("cannot sync: the network is down"),
                    console.execute("sync").error());
            run(console, "trace on");
            String trace = Stream.of("fault network ok", "sync")
                    .flatMap(line -> console.execute(line).lines().stream())
                    .collect(Collectors.joining("\n"));
            assertTrue(trace.matches("(?s).*up +hello.*down +welcome.*up +status \\d+: 36.1 kWh.*"), trace);
            assertFalse(trace.matches("(?s).*\\d{20}.*"), trace);
            run(console, "trace off", "sync", "expect remaining_kwh=36.1", "save " + saved);

            assertEquals(
                    "36.1",
                    client.meter(meter.profile().number()).path("remaining_kwh").asText());
            // The last midnight UTC was 33 hours after the start.
            JsonNode total = client.call("GET", "/v1/meters/" + meter.profile().number() + "/registers", null)
                    .at("/registers/0");
            assertEquals(
                    List.of("1.8.0", "16.500"),
                    List.of(total.path("obis").asText(), total.path("value").asText()));
            assertEquals(0, Run.prepago("meter", "run", saved.toString()).status());
        }
    }

    @Test
    void tlsIsTrustedOnlyForTheRightAuthorityAndName() throws Exception {
        try (TlsRelay mqtt = new TlsRelay(server.broker().getPort());
                TlsRelay https = new TlsRelay(server.http().getPort())) {
            String url = "https://127.0.0.1:" + https.port();
            assertTrue(assertThrows(ServerException.class, () -> new ServerClient(url, key, Optional.empty()).clock())
                    .getMessage()
                    .contains("PREPAGO_CA"));
            JsonNode reply = new ServerClient(url, key, Optional.of(Authorities.ofPem(https.pem())))
                    .call(
                            "POST",
                            "/v1/meters",
                            JsonNodeFactory.instance.objectNode().put("tariff", TARIFF));

            assertTrue(connects(reply, mqtt.pem(), "127.0.0.1:" + mqtt.port()));
            assertFalse(connects(reply, https.pem(), "127.0.0.1:" + mqtt.port()));
            assertFalse(connects(reply, mqtt.pem(), "localhost:" + mqtt.port()));
        }
    }

    @Test
    void theFleetsConsoleAttachesBuysAndReconcilesAndNoticesAStraySale() {
        try (WorkerPool workers = new WorkerPool(2);
                Fleet fleet = new Fleet(Fleets.register(client, workers, TARIFF, 4), START, 1)) {
            Fleets.connect(fleet, Optional.empty());
            FleetDriver driver = new FleetDriver(fleet, client, Optional.empty(), workers);
            FleetConsole console = new FleetConsole(driver, new SpeedControl(driver, 0));
            String last = fleet.homes().get(3).meter().profile().number();

            assertEquals("", say(console, "advance 2h") + say(console, "outage network 1d 50%"));
            assertTrue(say(console, "list offline").endsWith("2 in all"));
            assertTrue(say(console, "outage server 1h").contains("only a server of its own"));
            assertTrue(say(console, "atach 4").contains("did you mean 'attach'"));
            say(console, "attach " + last);
            assertTrue(say(console, "buy 3").startsWith("bought 3.0 kWh"));
            assertEquals("", say(console, "quit"));
            assertTrue(say(console, "reconcile").endsWith("to the watt-hour and the cent."));

            client.buy("stray", last, ServerClient.By.KWH, BigDecimal.ONE);
            List<String> differences = driver.reconcile().differences();

            assertTrue(differences.stream().allMatch(line -> line.startsWith("meter " + last)), differences::toString);
            for (String figure : List.of("has charged", "has sold_kwh", "its receipts are for")) {
                assertTrue(differences.toString().contains(figure), differences::toString);
            }
        } finally {
            client.setClock(START);
        }
    }

    private static boolean connects(JsonNode reply, String authority, String address) throws InterruptedException {
        ((ObjectNode) reply.at("/profile/link")).put("ca", authority);
        try (Meter meter = Meter.inMemory(Profile.parse(reply.toString()), START)) {
            meter.connect(Broker.parse("mqtts://" + address), LinkTiming.ONE_METER);
            while (!meter.sync(Duration.ofMillis(50))) {
                if (meter.trouble().matches("(?is).*(certif|signature|name matching|trust).*")) {
                    return false;
                }
                Thread.sleep(10);
            }
            return true;
        }
    }

    private static String say(FleetConsole console, String line) {
        return String.join("\n", console.answer(line).orElseThrow());
    }

    private static void run(Console console, String... lines) {
        for (String line : lines) {
            Reply reply = console.execute(line);
            assertEquals(Optional.empty(), reply.error(), line);
        }
    }
}
