package org.prepago.tools.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.hivemq.client.mqtt.MqttGlobalPublishFilter;
import com.hivemq.client.mqtt.datatypes.MqttQos;
import com.hivemq.client.mqtt.mqtt5.Mqtt5BlockingClient;
import com.hivemq.client.mqtt.mqtt5.Mqtt5Client;
import com.hivemq.client.mqtt.mqtt5.exceptions.Mqtt5ConnAckException;
import com.hivemq.client.mqtt.mqtt5.exceptions.Mqtt5PubAckException;
import com.hivemq.client.mqtt.mqtt5.exceptions.Mqtt5SubAckException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import org.prepago.meter.Meter;
import org.prepago.meter.profile.Profile;
import org.prepago.protocol.link.Topics;
import org.prepago.server.api.tls.Certificate;
import org.prepago.tools.cli.server.Stored;
import org.prepago.tools.client.ServerClient;
import org.prepago.tools.client.ServerException;
import org.prepago.tools.client.io.Scratch;
import org.prepago.tools.lab.soak.Machine;
import org.prepago.tools.lab.soak.Program;

/** Two server processes on one PostgreSQL and one Mosquitto with TLS, in an installation that began on SQLite. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class ClusterIT {
    private final int mqtt = Machine.freePort();
    private final List<Integer> ports = List.of(Machine.freePort(), Machine.freePort());
    private final Launched[] servers = new Launched[2];
    private Path folder;
    private Scratch scratch;
    private Program postgres;
    private String database;
    private Process broker;
    private List<ServerClient> clients;
    private Meter older;

    @BeforeAll
    void moveFromOneMachineToSeveral(@TempDir Path temporary) throws Exception {
        folder = temporary;
        assumeTrue(Machine.mosquitto().isPresent(), "Mosquitto is not installed");
        assumeTrue(Machine.initdb().isPresent(), "PostgreSQL's initdb is not installed");
        scratch = Scratch.create("prepago-cluster");
        int databasePort = Machine.freePort();
        postgres = Machine.startPostgres(Machine.initdb().orElseThrow(), databasePort, scratch, folder);
        database = Machine.postgresUrl(databasePort);
        Stored site = Stored.unpack("schema-2.zip", folder);
        String openssl = "openssl req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /O=Test"
                + " -addext subjectAltName=IP:127.0.0.1 -keyout tls.key -out tls.pem";
        Program.mustRun(List.of(openssl.split(" ")), folder);
        site.expect(0, "migrate --data @data --db " + database);
        site.expect(
                0,
                "broker-config --data @data --out @broker --tls-cert @tls.pem --tls-key @tls.key --db " + database
                        + " --port " + mqtt + " --user " + System.getProperty("user.name"));
        Files.copy(folder.resolve("broker/dynamic-security.json"), folder.resolve("first-accounts.json"));
        startBroker();
        Program.mustRun(List.of("cp", "-r", "data", "data0"), folder);
        Program.mustRun(List.of("cp", "-r", "data", "data1"), folder);
        for (int i = 0; i < 2; i++) launch(i);
        for (Launched server : servers) server.nextLine();
        String key = Files.readString(folder.resolve("data/admin.key"));
        clients = ports.stream()
                .map(port -> new ServerClient("http://127.0.0.1:" + port, key))
                .toList();
        ObjectNode profile = (ObjectNode) new ObjectMapper()
                .readTree(folder.resolve("meter/kept-profile.json").toFile());
        profile.withObject("link")
                .put("broker", "mqtts://127.0.0.1:" + mqtt)
                .put("ca", Files.readString(folder.resolve("tls.pem")));
        older = Meter.open(Profile.parse(profile.toString()), folder.resolve("meter"), Instant.EPOCH);
    }

    private void launch(int server) throws IOException {
        servers[server] = new Launched(
                folder,
                "serve",
                "--data",
                "data" + server,
                "--sandbox",
                "--http",
                ports.get(server),
                "--db",
                database,
                "--broker",
                "mqtts://127.0.0.1:" + mqtt,
                "--broker-ca",
                "tls.pem");
    }

    private void startBroker() throws IOException, InterruptedException {
        Path log = Files.createTempFile(folder, "mosquitto", ".log");
        broker = new ProcessBuilder(
                        Machine.mosquitto().orElseThrow().toString(), "-c", folder + "/broker/mosquitto.conf")
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        while (broker.isAlive() && !Files.readString(log).contains("running")) Thread.sleep(20);
        assertTrue(broker.isAlive(), Files.readString(log));
    }

    @AfterAll
    void stop() throws IOException {
        if (older != null) older.close();
        Stream.of(servers).filter(Objects::nonNull).forEach(Launched::close);
        if (broker != null) broker.destroyForcibly().onExit().join();
        if (scratch != null) scratch.close();
    }

    @Test
    void salesAndRetriesOutliveAKilledServerALostBrokerAndADatabaseCrash() throws Exception {
        ServerClient survivor = clients.get(1);
        try (LinkedMeters linked = new LinkedMeters(survivor, 3);
                Tills tills = new Tills(clients, linked.meters)) {
            tills.awaitMore(60);
            servers[0].close();
            tills.awaitMore(30);

            // The broker comes back without the newer meters' accounts, too.
            broker.destroyForcibly().onExit().join();
            Utility.eventually(
                    "away",
                    () -> survivor.call("GET", "/ready", null).get("broker").asText());
            tills.awaitMore(30);
            Files.copy(
                    folder.resolve("first-accounts.json"),
                    folder.resolve("broker/dynamic-security.json"),
                    StandardCopyOption.REPLACE_EXISTING);
            startBroker();
            // Only now, since a server does not start without its broker.
            launch(0);
            servers[0].nextLine();
            tills.awaitMore(30);

            postgres.crash();
            tills.awaitFailure(503);
            assertEquals(
                    503,
                    assertThrows(ServerException.class, () -> survivor.call("GET", "/ready", null))
                            .status());
            postgres.start();
            tills.awaitMore(30);

            tills.finishAndCheck(survivor);
            System.out.println("Two servers: " + tills.answered.size() + " sales, failed requests " + tills.failures);
        }
        new Stored(folder).expect(0, "audit verify --data @data0 --db " + database);
    }

    @Test
    void aMeterFromBeforeTheMoveGetsTheCreditThatWasWaiting() {
        Utility.sync(older);

        assertEquals("75.1", Utility.credit(older));
    }

    @Test
    void aMeterCanUseOnlyItsOwnNameAndTopics() throws Exception {
        JsonNode profile = clients.get(1)
                .call(
                        "POST",
                        "/v1/meters",
                        JsonNodeFactory.instance.objectNode().put("tariff", "ec/residential"))
                .get("profile");
        String own = profile.get("meter").asText();
        String password = profile.at("/link/password").asText();
        Utility.eventually("true", () -> "" + connect(own, own, password).isPresent());
        assertEquals(Optional.empty(), connect("other", own, password));
        assertEquals(Optional.empty(), connect(own, own, "wrong"));
        Mqtt5BlockingClient client = connect(own, own, password).orElseThrow();

        for (String filter :
                List.of("#", Topics.EVERY_DOWNLINK, Topics.EVERY_UPLINK, "$share/prepago/" + Topics.EVERY_UPLINK)) {
            assertThrows(
                    Mqtt5SubAckException.class,
                    () -> client.subscribeWith().topicFilter(filter).send(),
                    filter);
        }
        for (String topic : List.of(Topics.uplink("other"), Topics.downlink(own), "$CONTROL/dynamic-security/v1")) {
            assertThrows(
                    Mqtt5PubAckException.class,
                    () -> client.publishWith()
                            .topic(topic)
                            .qos(MqttQos.AT_LEAST_ONCE)
                            .send(),
                    topic);
        }
        try (LinkedMeters linked = new LinkedMeters(clients.get(1), 1);
                Mqtt5BlockingClient.Mqtt5Publishes heard = client.publishes(MqttGlobalPublishFilter.ALL)) {
            Meter neighbour = linked.meters.get(0);
            client.subscribeWith()
                    .topicFilter(Topics.downlink(neighbour.read().number()))
                    .send();
            Utility.sync(neighbour);
            assertEquals(Optional.empty(), heard.receive(200, TimeUnit.MILLISECONDS));
        }
        client.disconnect();
    }

    private Optional<Mqtt5BlockingClient> connect(String id, String user, String password) {
        try {
            Mqtt5BlockingClient client = Mqtt5Client.builder()
                    .identifier(id)
                    .serverHost("127.0.0.1")
                    .serverPort(mqtt)
                    .sslConfig()
                    .trustManagerFactory(Certificate.trusting(Files.readString(folder.resolve("tls.pem"))))
                    .applySslConfig()
                    .buildBlocking();
            client.connectWith()
                    .simpleAuth()
                    .username(user)
                    .password(password.getBytes(UTF_8))
                    .applySimpleAuth()
                    .send();
            return Optional.of(client);
        } catch (Mqtt5ConnAckException refused) {
            return Optional.empty();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
