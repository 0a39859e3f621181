package org.prepago.server.access;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.nio.file.Path;
import java.security.SecureRandom;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.prepago.server.accounts.Meter;
import org.prepago.server.api.Answer;
import org.prepago.server.api.DrivenServer;
import org.prepago.server.api.Engine;
import org.prepago.server.api.TestServer;
import org.prepago.server.audit.AuditLog;
import org.prepago.server.audit.ChangeRecorder;
import org.prepago.server.audit.keys.SecurityModule;
import org.prepago.server.installation.Installation;
import org.prepago.server.installation.Operations;
import org.prepago.server.link.TestPresence;
import org.prepago.server.sales.SaleStatus;
import org.prepago.server.store.Database;
import org.prepago.server.store.Refusal;
import org.prepago.server.store.jdbc.Databases;
import org.prepago.server.store.jdbc.Schema;

class ClockSetBackTest {
    private Instant now = Instant.parse("2026-03-02T15:00:00Z");

    @ParameterizedTest
    @EnumSource
    void nothingThatWasDatedAheadLastsUntilTheClockCatchesUp(Engine engine, @TempDir Path folder) {
        try (DrivenServer server = new DrivenServer(engine, folder).at(Duration.ofDays(365))) {
            Operations on = server.operations;
            Meter meter = server.newMeter("ec/residential");
            String link = Database.await(on.sessions.issueLink("test", "admin")).secret();
            String session = Database.await(on.sessions.useLink(link)).orElseThrow();
            String sale = server.buy(meter, 5, true).id();
            server.write(tx -> {
                for (int i = 0; i < 5; i++) PasswordTries.count(tx, "admin", "127.0.0.1", server.instant());
                TestPresence.heard(tx, meter.number(), server.instant());
                return true;
            });

            server.at(Duration.ZERO);
            on.reversals.confirmOverdue();
            server.at(Duration.ofMinutes(15));
            on.reversals.confirmOverdue();

            assertEquals(Optional.empty(), Database.await(on.sessions.resume(session)));
            assertEquals(Optional.empty(), on.passwords.signIn("admin", "not refused, only wrong", "127.0.0.1"));
            assertFalse(Database.await(on.monitor.view(meter.number())).online());
            assertEquals(
                    1, Database.await(on.monitor.view(meter.number())).books().waiting());
            assertEquals(
                    SaleStatus.CONFIRMED,
                    Database.await(on.purchases.byId(server.admin, sale)).status());
            server.assertSound();
        }
    }

    @Test
    void aReadingThatWasBehindDoesNotCutAPendingSalesWaitShort(@TempDir Path folder) {
        try (DrivenServer server = new DrivenServer(Engine.SQLITE, folder)) {
            String sale = server.buy(server.newMeter("ec/residential"), 5, true).id();

            server.at(Duration.ofDays(-365)).operations.reversals.confirmOverdue();
            server.at(Duration.ofMinutes(14)).operations.reversals.confirmOverdue();

            assertEquals(
                    SaleStatus.PENDING,
                    Database.await(server.operations.purchases.byId(server.admin, sale))
                            .status());
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {-3600, 2})
    void aKeyThatAnotherServerRevokedIsForgottenOnceTheClockIsSetBackOrTwoSecondsPass(int seconds) {
        TestServer server = TestServer.shared(Engine.SQLITE);
        Answer user = server.post("/v1/users", "{'id':'" + TestServer.newId() + "','role':'auditor'}");
        Installation installation =
                Installation.at(server.folder, Optional.of(server.database), () -> now, new SecureRandom());
        try (Database database = Databases.open(server.database, Schema.MUST_BE_CURRENT)) {
            SecurityModule module = installation.unlock(database);
            ChangeRecorder recorder =
                    new ChangeRecorder(database, new AuditLog(module, () -> now, installation.random()), tx -> now);
            ApiKeys second = new ApiKeys(recorder, module, () -> now, installation.random());
            assertEquals(
                    Role.AUDITOR,
                    Database.await(second.authenticate(user.text("key"))).role());

            server.post("/v1/keys/" + user.text("key_id") + "/revocation", "").is(200);
            now = now.plusSeconds(seconds);

            assertThrows(Refusal.class, () -> Database.await(second.authenticate(user.text("key"))));
        }
    }
}
