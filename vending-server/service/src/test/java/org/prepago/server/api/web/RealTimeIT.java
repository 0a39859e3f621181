package org.prepago.server.api.web;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.prepago.server.api.Answer;
import org.prepago.server.api.Engine;
import org.prepago.server.api.Server;
import org.prepago.server.api.ServerSettings;
import org.prepago.server.api.TestServer;

/** What lasts for a time by the real clock, on servers whose real clock the test moves. */
class RealTimeIT {
    private static final String PASSWORD = "cuatro años sin luz";

    private volatile Duration ahead = Duration.ZERO;

    @Test
    void sessionsLinksAndThrottlesEndAndOldSalesCountOnce(@TempDir Path folder) throws Exception {
        try (Server server = start(ServerSettings.sandbox(folder))) {
            Visitor person = signedIn(server);
            call(server, "PUT", "/v1/sandbox/clock", "{'now':'" + TestServer.MARCH + "'}");
            String meter = call(server, "POST", "/v1/meters", "{'tariff':'ec/residential'}")
                    .text("meter");
            for (int hour = 0; hour < 14; hour++) {
                if (hour < 3) {
                    call(server, "POST", "/v1/purchases", "{'meter':'" + meter + "','tender':'10.00'}");
                    pass(Duration.ofMinutes(1));
                    person.get("/overview").says("<dd>$" + (hour + 1) + "0.00</dd>");
                }
                pass(Duration.ofMinutes(50));
                assertTrue(person.isSignedIn(), "in use for " + ahead);
            }
            pass(Duration.ofMinutes(20));
            assertFalse(person.isSignedIn(), "after twelve hours");

            person = signedIn(server);
            pass(Duration.ofMinutes(61));
            assertFalse(person.isSignedIn(), "after an idle hour");

            String link = link(server);
            pass(Duration.ofHours(24));
            person.enter(link).says("has expired");

            signedIn(server).setPassword("", PASSWORD).redirect();
            for (int tries = 0; tries < 5; tries++) person.signIn("admin", "guess");
            pass(Duration.ofMinutes(14));
            assertEquals(429, person.signIn("admin", PASSWORD).status());
            pass(Duration.ofMinutes(1));
            person.signIn("admin", PASSWORD).redirect();
        }
    }

    @Test
    void aSessionAndAThrottleHoldOnEveryServer(@TempDir Path folder, @TempDir Path copy) throws Exception {
        String database = Engine.POSTGRESQL.newDatabase(folder);
        try (Server first = start(ServerSettings.sandbox(folder).storingIn(database))) {
            for (String key : List.of("admin.key", "master.key")) Files.copy(folder.resolve(key), copy.resolve(key));
            try (Server second = start(ServerSettings.sandbox(copy).storingIn(database))) {
                Visitor person = signedIn(first);
                String form = "csrf=" + person.csrf();
                Visitor moved = person.at(second.http());
                assertTrue(moved.isSignedIn());
                moved.postRaw("/sign-out", form).redirect();
                assertFalse(person.isSignedIn());

                for (int tries = 0; tries < 5; tries++) person.signIn("admin", "guess");
                assertEquals(429, moved.signIn("admin", "guess").status());
            }
        }
    }

    private Server start(ServerSettings settings) {
        return new Server(settings, () -> Instant.now().plus(ahead), new SecureRandom());
    }

    private void pass(Duration time) {
        ahead = ahead.plus(time);
    }

    private static Visitor signedIn(Server server) throws Exception {
        Visitor person = new Visitor(server.http());
        person.enter(link(server)).redirect();
        return person;
    }

    private static String link(Server server) throws Exception {
        return call(server, "POST", "/v1/sign-in-links", "{'login':'admin'}").text("link");
    }

    private static Answer call(Server server, String method, String path, String json) throws Exception {
        HttpResponse<String> response = HttpClient.newHttpClient()
                .send(
                        HttpRequest.newBuilder(server.http().resolve(path))
                                .header(
                                        "Authorization",
                                        "Bearer "
                                                + Files.readString(server.adminKeyFile())
                                                        .strip())
                                .header("Idempotency-Key", TestServer.newId())
                                .method(method, HttpRequest.BodyPublishers.ofString(json.replace('\'', '"')))
                                .build(),
                        HttpResponse.BodyHandlers.ofString());
        return new Answer(response.statusCode(), response.body());
    }
}
