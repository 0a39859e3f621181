package org.prepago.server;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.time.Duration;
import java.time.InstantSource;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Supplier;
import org.prepago.pricing.tariff.TariffCatalog;
import org.prepago.protocol.sts.StaTables;
import org.prepago.server.verification.Verdict;

/** A real server on free loopback ports, and a client for it. JSON is written with single quotes. */
public final class TestServer implements AutoCloseable {
    public static final String MARCH = "2026-03-02T10:00:00-05:00";

    private static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private static final Map<Engine, TestServer> SHARED = new EnumMap<>(Engine.class);

    public final Path folder;
    public final String database;
    private Server server;

    public TestServer(Engine engine) {
        this(engine, Optional.empty());
    }

    public TestServer(Engine engine, Optional<URI> broker) {
        folder = newFolder();
        database = engine.newDatabase(folder);
        start(broker);
    }

    /** One server for every test that touches only its own meters. Its clock is set to {@link #MARCH}. */
    public static TestServer shared(Engine engine) {
        return SHARED.computeIfAbsent(engine, TestServer::new).at(MARCH);
    }

    private static Path newFolder() {
        try {
            return Files.createTempDirectory(Path.of("target"), "server");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public void start(Optional<URI> broker) {
        server = new Server(
                new ServerSettings(
                        folder,
                        InetAddress.getLoopbackAddress(),
                        0,
                        0,
                        true,
                        Optional.of(database),
                        broker,
                        TariffCatalog.shipped(),
                        StaTables.SAMPLE),
                InstantSource.system(),
                new SecureRandom());
    }

    public URI http() {
        return server.http();
    }

    public URI broker() {
        return server.broker();
    }

    public String adminKey() {
        try {
            return Files.readString(server.adminKeyFile()).strip();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public TestServer at(String time) {
        send("PUT", "/v1/sandbox/clock", "{\"now\":\"" + time + "\"}").is(200);
        return this;
    }

    public String newMeter(String tariff) {
        return post("/v1/meters", "{'tariff':'" + tariff + "'}").is(201).text("meter");
    }

    public Answer buy(String meter, String amount) {
        return buy(meter, amount, UUID.randomUUID().toString());
    }

    public Answer buy(String meter, String amount, String key) {
        return post("/v1/purchases", "{'meter':'" + meter + "'," + amount + "}", "Idempotency-Key", key);
    }

    public Answer command(String meter, String fields) {
        return post("/v1/meters/" + meter + "/commands", "{" + fields + "}");
    }

    public Answer get(String path) {
        return send("GET", path, "");
    }

    public Answer post(String path, String json, String... headers) {
        return send("POST", path, json.replace('\'', '"'), headers);
    }

    public Answer send(String method, String path, String body, String... headers) {
        HttpRequest.Builder request = HttpRequest.newBuilder(http().resolve(path))
                .timeout(Duration.ofSeconds(30))
                .method(method, HttpRequest.BodyPublishers.ofString(body))
                .header("Authorization", "Bearer " + adminKey());
        for (int i = 0; i < headers.length; i += 2) request.setHeader(headers[i], headers[i + 1]);
        HttpResponse<String> response = HTTP.sendAsync(request.build(), HttpResponse.BodyHandlers.ofString())
                .join();
        return new Answer(response.statusCode(), response.body());
    }

    public Verdict verify() {
        return Installation.verify(folder, Optional.of(database), new SecureRandom());
    }

    /** Waits for something that another thread brings about. */
    public static <T> void eventually(T expected, Supplier<T> actual) {
        for (int tries = 0; tries < 600 && !expected.equals(actual.get()); tries++) {
            java.util.concurrent.locks.LockSupport.parkNanos(
                    Duration.ofMillis(50).toNanos());
        }
        assertEquals(expected, actual.get());
    }

    @Override
    public void close() {
        server.close();
    }
}
