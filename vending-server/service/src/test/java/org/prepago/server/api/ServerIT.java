package org.prepago.server.api;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.security.SecureRandom;
import java.time.InstantSource;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.prepago.pricing.tariff.TariffCatalog;
import org.prepago.protocol.sts.StaTables;
import org.prepago.server.installation.Installation;
import org.prepago.server.installation.StartException;
import org.prepago.server.link.Retention;
import org.prepago.server.verification.Verdict;

class ServerIT {
    @TempDir
    private Path folder;

    @Test
    void aPortInUseIsNamedAndNothingIsWritten() throws IOException {
        Path data = folder.resolve("data");
        try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            int port = taken.getLocalPort();

            assertRefused(settings(data, port, 0), "HTTP on port " + port);
            assertRefused(settings(data, 0, port), "MQTT on port " + port);
        }
        assertFalse(Files.exists(data));
    }

    @Test
    void aFolderServesOneServerAndNeedsItsOwnMasterKey() throws IOException {
        Path data = folder.resolve("data");
        try (Server server = start(settings(data, 0, 0))) {
            assertRefused(settings(data, server.http().getPort(), 0), "in use by another server");
            for (String file : List.of("admin.key", "master.key", "prepago.db", "prepago.db-wal")) {
                assertEquals(
                        "rw-------",
                        PosixFilePermissions.toString(Files.getPosixFilePermissions(data.resolve(file))),
                        file);
            }
            HttpRequest setClock = HttpRequest.newBuilder(server.http().resolve("/v1/sandbox/clock"))
                    .header(
                            "Authorization",
                            "Bearer " + Files.readString(server.adminKeyFile()).strip())
                    .PUT(HttpRequest.BodyPublishers.ofString("{\"now\":\"" + TestServer.MARCH + "\"}"))
                    .build();
            assertEquals(
                    404,
                    HttpClient.newHttpClient()
                            .sendAsync(setClock, HttpResponse.BodyHandlers.discarding())
                            .join()
                            .statusCode());
        }

        Files.writeString(data.resolve("master.key"), "ab".repeat(32));
        assertRefused(settings(data, 0, 0), "not the master key");
        Files.delete(data.resolve("master.key"));
        assertRefused(settings(data, 0, 0), "master.key is missing");
        assertFalse(Files.exists(data.resolve("master.key")));
    }

    @Test
    void aFileThatIsNoDatabaseIsNamedAndLeftAlone() throws IOException {
        String text = "not a database, ".repeat(100);
        Files.writeString(folder.resolve("prepago.db"), text);

        assertRefused(settings(folder, 0, 0), "not a database");
        assertEquals(text, Files.readString(folder.resolve("prepago.db")));
    }

    @Test
    void aDeletedDatabaseStopsSalesAndIsNeverReplacedByAnEmptyOne() throws IOException {
        Path data = folder.resolve("data");
        try (TestServer server = new TestServer(Engine.SQLITE)) {
            String meter = server.at(TestServer.MARCH).newMeter("ec/residential");
            assertEquals("001-000000001", server.buy(meter, "'kwh':5").is(201).text("invoice"));
            Path database = server.folder.resolve("prepago.db");
            Files.delete(database);

            server.buy(meter, "'kwh':5").is(503);
            server.get("/ready").is(503);
            server.close();
            assertRefused(settings(server.folder, 0, 0), "missing or empty");
            assertFalse(Files.exists(database));
            Files.createDirectory(data);
            Files.copy(server.folder.resolve("master.key"), data.resolve("master.key"));
            Files.createFile(data.resolve("prepago.db"));
            assertRefused(settings(data, 0, 0), "missing or empty");

            Files.move(server.folder.resolve("prepago.db.rescued"), database);
            server.start();
            assertEquals("001-000000002", server.buy(meter, "'kwh':5").is(201).text("invoice"));
            server.assertSound();
        }
    }

    @Test
    void aFirstStartThatWasCutOffBeforeOrAfterItsCommitIsFinishedByTheNext() throws IOException {
        Path key = folder.resolve("master.key");
        Path draft = Files.writeString(folder.resolve("master.key.next"), "ab".repeat(32));
        Installation installation =
                Installation.at(folder, Optional.empty(), InstantSource.system(), new SecureRandom());

        installation.createIfNew();
        Files.move(key, draft);
        installation.createIfNew();

        assertEquals("ab".repeat(32), Files.readString(key));
        assertInstanceOf(Verdict.Sound.class, installation.verify(List.of()));
    }

    @Test
    void aNewMasterKeyOpensTheSameTokensEvenIfItsRotationWasInterrupted() throws IOException {
        try (TestServer server = new TestServer(Engine.SQLITE)) {
            Answer sale = server.at(TestServer.MARCH).buy(server.newMeter("ec/residential"), "'kwh':5");
            Path key = server.folder.resolve("master.key");
            String old = Files.readString(key);
            assertThrows(StartException.class, () -> rotate(server));
            server.close();

            rotate(server);
            String next = Files.readString(key);
            Files.move(key, server.folder.resolve("master.key.next"));
            Files.writeString(key, old);
            server.start();

            assertNotEquals(old, next);
            assertEquals(next, Files.readString(key));
            assertEquals(
                    sale.json(), server.get("/v1/purchases/" + sale.text("id")).json());
            server.assertSound();
        }
    }

    private static void rotate(TestServer server) {
        Installation.at(server.folder, Optional.empty(), InstantSource.system(), new SecureRandom())
                .rotateMasterKey();
    }

    private static ServerSettings settings(Path data, int http, int mqtt) {
        return new ServerSettings(
                data,
                Network.loopback(http, mqtt),
                false,
                Optional.empty(),
                Optional.empty(),
                TariffCatalog.shipped(),
                StaTables.SAMPLE,
                Retention.USUAL);
    }

    private static Server start(ServerSettings settings) {
        return new Server(settings, InstantSource.system(), new SecureRandom());
    }

    private static void assertRefused(ServerSettings settings, String cause) {
        String message = assertThrows(
                        StartException.class, () -> start(settings).close())
                .getMessage();
        assertTrue(message.contains(cause), message);
    }
}
