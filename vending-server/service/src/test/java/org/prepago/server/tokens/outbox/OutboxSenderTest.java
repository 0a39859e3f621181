package org.prepago.server.tokens.outbox;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.junit.jupiter.api.Test;
import org.prepago.pricing.money.Energy;
import org.prepago.pricing.tariff.TariffCatalog;
import org.prepago.protocol.openpaygo.TokenFormat;
import org.prepago.protocol.sts.StaTables;
import org.prepago.server.access.ApiKeys;
import org.prepago.server.accounts.Customer;
import org.prepago.server.audit.keys.SecurityModule;
import org.prepago.server.audit.keys.SoftwareModule;
import org.prepago.server.installation.FirstStart;
import org.prepago.server.installation.Operations;
import org.prepago.server.lifecycle.KeyRequest;
import org.prepago.server.lifecycle.Registrar;
import org.prepago.server.link.Commands;
import org.prepago.server.link.Instruction;
import org.prepago.server.store.Database;
import org.prepago.server.store.jdbc.SteppedDatabase;

class OutboxSenderTest {
    private final List<byte[]> sent = new ArrayList<>();
    private Instant now = Instant.parse("2026-03-02T15:00:00Z");

    @Test
    void aClockThatIsSetBackDoesNotStopTheResending() {
        try (Database database = new SteppedDatabase(SteppedDatabase.inMemory(), Runnable::run)) {
            Operations server = install(database);
            Registrar.Device device = new Registrar.Device(
                    Optional.empty(),
                    new KeyRequest.OpenPaygo(Optional.empty(), Optional.empty(), 1, TokenFormat.EXTENDED, 100),
                    Energy.ZERO);
            String meter = Database.await(server.registrar.register(
                            "test", new Registrar.Request("ec/residential", Customer.UNKNOWN, device)))
                    .meter()
                    .number();
            Database.await(database.write(tx -> {
                Presence.heard(tx, meter, now);
                return true;
            }));
            Database.await(server.commands.give(
                    "test",
                    new Commands.Request(
                            meter, new Instruction.Management("clear-credit", 0), Optional.empty(), Optional.empty())));
            server.outboxSender.sweep();
            assertEquals(1, sent.size());

            now = now.minus(Duration.ofDays(1));
            server.outboxSender.sweep();
            server.outboxSender.sweep();
            assertEquals(2, sent.size());
        }
    }

    private Operations install(Database database) {
        RandomGenerator random = new SplittableRandom(1);
        byte[] masterKey = new byte[SoftwareModule.KEY_BYTES];
        SecurityModule module = Database.await(database.write(tx -> {
            FirstStart.install(tx, masterKey, ApiKeys.generate(random), () -> now, random);
            return SoftwareModule.unlock(tx, masterKey, random).orElseThrow();
        }));
        Registrar.BrokerAddress broker = new Registrar.BrokerAddress(URI.create("mqtt://127.0.0.1"), Optional.empty());
        Operations.Setup setup =
                new Operations.Setup(false, TariffCatalog.shipped(), StaTables.SAMPLE, broker, 1, false);
        return new Operations(setup, database, module, (meter, packet) -> sent.add(packet), () -> now, random);
    }
}
