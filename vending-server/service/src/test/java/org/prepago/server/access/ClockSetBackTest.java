package org.prepago.server.access;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.security.SecureRandom;
import java.time.Instant;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.prepago.server.Answer;
import org.prepago.server.Engine;
import org.prepago.server.TestServer;
import org.prepago.server.audit.AuditLog;
import org.prepago.server.audit.Recorder;
import org.prepago.server.installation.Installation;
import org.prepago.server.keys.SecurityModule;
import org.prepago.server.refusal.Refusal;
import org.prepago.server.store.Database;
import org.prepago.server.store.jdbc.Databases;
import org.prepago.server.store.jdbc.Schema;

class ClockSetBackTest {
    private Instant now = Instant.parse("2026-03-02T15:00:00Z");

    @Test
    void aKeyThatAnotherServerRevokedIsNotRememberedUntilTheClockCatchesUp() {
        TestServer server = TestServer.shared(Engine.SQLITE);
        Answer user = server.post("/v1/users", "{'id':'" + TestServer.newId() + "','role':'auditor'}");
        Installation installation =
                Installation.at(server.folder, Optional.of(server.database), () -> now, new SecureRandom());
        try (Database database = Databases.open(server.database, Schema.MUST_BE_CURRENT)) {
            SecurityModule module = installation.unlock(database);
            Recorder recorder =
                    new Recorder(database, new AuditLog(module, () -> now, installation.random()), tx -> now);
            ApiKeys second = new ApiKeys(recorder, module, () -> now, installation.random());
            assertEquals(
                    Role.AUDITOR,
                    Database.await(second.authenticate(user.text("key"))).role());

            server.post("/v1/keys/" + user.text("key_id") + "/revocation", "").is(200);
            now = now.minusSeconds(3600);

            assertThrows(Refusal.class, () -> Database.await(second.authenticate(user.text("key"))));
        }
    }
}
