package org.prepago.server.audit.repeats;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.prepago.server.api.Answer;
import org.prepago.server.api.Engine;
import org.prepago.server.api.TestServer;

class RepeatsTest {
    private static final String HOME = "{'tariff':'ec/residential'}";

    private final String key = "key-" + TestServer.newId();

    @ParameterizedTest
    @EnumSource(Engine.class)
    void profilesComeAgainAfterARestartAndAreStoredOnlyEncrypted(Engine engine) throws SQLException {
        try (TestServer server = new TestServer(engine).at(TestServer.MARCH)) {
            Map<String, String> requests = Map.of(
                    "/v1/meters",
                    HOME,
                    "/v1/meter-imports",
                    "{'meters':[" + HOME + "]}",
                    "/v1/meters/" + server.newMeter("ec/residential") + "/replacement",
                    "{'reason':'burnt','remaining_kwh':0}");
            Map<String, Answer> replies = new HashMap<>();
            requests.forEach((path, body) -> replies.put(path, server.post(path, body, "Idempotency-Key", path)));

            server.close();
            server.start();
            server.at("2027-03-02T10:00:00-05:00");

            String stored = column(server, "sealed", "kept_replies")
                    + column(server, "sealed", "import_slices")
                    + column(server, "body", "audit_entries");
            requests.forEach((path, body) -> {
                assertEquals(replies.get(path), server.post(path, body, "Idempotency-Key", path));
                assertFalse(stored.contains(
                        replies.get(path).json().findValue("link").get("key").asText()));
            });
            server.assertSound();
        }
    }

    @ParameterizedTest
    @EnumSource(Engine.class)
    void aRepeatThatComesAfterItsReplyWasErasedMakesNoSecondMeter(Engine engine) {
        TestServer server = TestServer.shared(engine);
        register(server).is(201);

        Engine.execute(server.database, "DELETE FROM kept_replies");
        register(server).isProblem(409, "already-exists", "24 hours");
    }

    @Test
    void aMeterIsNotRegisteredUnlessItsReplyIsKept() {
        TestServer server = TestServer.shared(Engine.SQLITE);
        String body = "{'tariff':'ec/residential','scheme':'openpaygo','meter':'" + TestServer.newId() + "'}";
        Engine.execute(
                server.database,
                "CREATE TRIGGER no_reply BEFORE INSERT ON kept_replies BEGIN SELECT RAISE(ABORT, 'a fault'); END");
        try {
            assertEquals(
                    5, server.post("/v1/meters", body, "Idempotency-Key", key).status() / 100);
        } finally {
            Engine.execute(server.database, "DROP TRIGGER no_reply");
        }
        server.post("/v1/meters", body, "Idempotency-Key", key).is(201);
    }

    private Answer register(TestServer server) {
        return server.post("/v1/meters", HOME, "Idempotency-Key", key);
    }

    private static String column(TestServer server, String column, String table) throws SQLException {
        StringBuilder all = new StringBuilder();
        try (Connection connection = DriverManager.getConnection(server.database);
                Statement sql = connection.createStatement();
                ResultSet rows = sql.executeQuery("SELECT " + column + " FROM " + table)) {
            while (rows.next()) all.append(new String(rows.getBytes(1), ISO_8859_1));
        }
        return all.toString();
    }
}
