package org.prepago.tools.system;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.UUID;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import org.prepago.meter.Meter;
import org.prepago.meter.link.LinkTiming;
import org.prepago.meter.profile.Broker;
import org.prepago.meter.profile.Profile;
import org.prepago.protocol.sts.StaTables;
import org.prepago.server.api.Network;
import org.prepago.server.api.Server;
import org.prepago.server.api.ServerSettings;
import org.prepago.server.installation.Installation;
import org.prepago.server.verification.Verdict;
import org.prepago.tools.client.ServerClient;

/** A real server and real meters in this JVM, joined by real sockets. JSON is written with single quotes. */
final class Utility implements AutoCloseable {
    private static final ObjectMapper JSON = new ObjectMapper();

    final Path data;
    private final Optional<String> database;
    private final StaTables tables;
    private final RandomGenerator random;
    private final List<Meter> meters = new ArrayList<>();
    private Server server;
    private ServerClient client;
    private Instant now;

    Utility(Path data) throws IOException {
        this(data, 0);
    }

    Utility(Path data, int mqttPort) throws IOException {
        this(data, mqttPort, StaTables.SAMPLE);
    }

    Utility(Path data, int mqttPort, StaTables tables) throws IOException {
        this(data, Optional.empty(), mqttPort, tables, new SecureRandom());
    }

    private Utility(Path data, Optional<String> database, int mqttPort, StaTables tables, RandomGenerator random)
            throws IOException {
        this.data = data;
        this.database = database;
        this.tables = tables;
        this.random = random;
        start(mqttPort);
    }

    /** For a test that types tokens under a wrong key, since one in 65,536 of those passes its check by chance. */
    static Utility withSeededKeys(Path data) throws IOException {
        return new Utility(data, Optional.empty(), 0, StaTables.SAMPLE, new Random(1));
    }

    static Utility storingIn(Path data, String database, RandomGenerator random) throws IOException {
        return new Utility(data, Optional.of(database), 0, StaTables.SAMPLE, random);
    }

    private void start(int mqttPort) throws IOException {
        ServerSettings usual = ServerSettings.sandbox(data);
        server = new Server(
                new ServerSettings(
                        data,
                        Network.loopback(0, mqttPort),
                        true,
                        database,
                        Optional.empty(),
                        usual.tariffs(),
                        tables,
                        usual.telemetryKept()),
                InstantSource.system(),
                random);
        client = new ServerClient(server.http().toString(), Files.readString(server.adminKeyFile()));
    }

    /** The broker keeps nothing across this. */
    void restart() throws IOException {
        server.close();
        start(server.broker().getPort());
    }

    Utility at(String time) {
        now = OffsetDateTime.parse(time).toInstant();
        client.setClock(now);
        return this;
    }

    Meter install(String fields) {
        Meter meter = Meter.inMemory(
                Profile.parse(post("/v1/meters", "{" + fields + "}").toString()), now);
        meters.add(meter);
        return meter;
    }

    JsonNode buy(Meter meter, String amount) {
        return post("/v1/purchases", "{'meter':'" + meter.read().number() + "'," + amount + "}");
    }

    JsonNode command(Meter meter, String fields) {
        return post("/v1/meters/" + meter.read().number() + "/commands", "{" + fields + "}");
    }

    JsonNode view(Meter meter, String more) {
        return get("/v1/meters/" + meter.read().number() + more);
    }

    JsonNode get(String path) {
        return client.call("GET", path, null);
    }

    /** For a reply that is not JSON. */
    String read(String path) {
        return new String(client.transfer("GET", path, "text/plain", new byte[0]), StandardCharsets.UTF_8);
    }

    JsonNode post(String path, String json) {
        return post(path, json, UUID.randomUUID().toString());
    }

    JsonNode post(String path, String json, String key) {
        try {
            return client.call("POST", path, JSON.readTree(json.replace('\'', '"')), "Idempotency-Key", key);
        } catch (JsonProcessingException e) {
            throw new AssertionError(json, e);
        }
    }

    ServerClient client() {
        return client;
    }

    String address() {
        return server.http().toString();
    }

    /** Syncs a meter with this server, whatever broker its profile names. */
    void link(Meter meter) {
        if (!meter.hasLink()) meter.connect(Broker.parse(server.broker().toString()), LinkTiming.ONE_METER);
        sync(meter);
    }

    static void sync(Meter meter) {
        if (!meter.hasLink()) meter.connect();
        assertTrue(meter.sync(Duration.ofSeconds(30)), meter::trouble);
    }

    /** Types a reply's tokens in order, and gives the meter's answers. */
    static String type(Meter meter, JsonNode reply) {
        return reply.get("tokens")
                .valueStream()
                .map(token -> meter.enter(token.asText()))
                .collect(Collectors.joining(" "));
    }

    static String words(JsonNode list) {
        return list.valueStream().map(JsonNode::asText).collect(Collectors.joining(" "));
    }

    static String credit(Meter meter) {
        return meter.read().remainingKwh().stripTrailingZeros().toPlainString();
    }

    static void eventually(String expected, Supplier<String> actual) throws InterruptedException {
        String seen = actual.get();
        for (int tries = 0; tries < 600 && !expected.equals(seen); tries++) {
            Thread.sleep(50);
            seen = actual.get();
        }
        assertEquals(expected, seen);
    }

    Verdict verify() {
        return Installation.at(data, database, InstantSource.system(), new SecureRandom())
                .verify(List.of());
    }

    @Override
    public void close() {
        meters.forEach(meter -> meter.startClosing(Duration.ZERO));
        server.close();
        Verdict verdict = verify();
        assertInstanceOf(Verdict.Sound.class, verdict, verdict.summary());
    }
}
