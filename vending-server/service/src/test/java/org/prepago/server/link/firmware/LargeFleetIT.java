package org.prepago.server.link.firmware;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.prepago.server.api.DrivenServer.assertRefused;
import static org.prepago.server.store.Database.await;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.prepago.pricing.money.Energy;
import org.prepago.protocol.sts.BaseDate;
import org.prepago.protocol.sts.MeterNumber;
import org.prepago.server.accounts.Customer;
import org.prepago.server.api.DrivenServer;
import org.prepago.server.api.Engine;
import org.prepago.server.installation.Operations;
import org.prepago.server.lifecycle.Registrar;
import org.prepago.server.link.firmware.MeterUpdate.State;
import org.prepago.server.store.Code;
import org.prepago.server.tokens.KeyRequest;
import org.prepago.server.tokens.keychange.KeyChangeProgress;
import org.prepago.server.tokens.keychange.KeyChanges;

/** Orders for a fleet that is too large to be listed in the order's own transaction. */
class LargeFleetIT {
    private static final int METERS = 2150;
    /** They stand first, last, and on each side of the first slice's end. The others have no STS key to change. */
    private static final List<Integer> WITH_STS = List.of(1, 2000, 2001, METERS);

    @Test
    void everyMeterIsListedOnce(@TempDir Path folder) {
        try (DrivenServer server = new DrivenServer(Engine.SQLITE, folder)) {
            server.write(tx -> {
                for (int i = 1; i <= METERS; i++) server.operations.registrar.register(tx, "test", meter(i));
                return true;
            });
            changeKeys(server.operations);
            rollOut(server.operations);
        }
    }

    private static String number(int serial) {
        return MeterNumber.of("01", serial).digits();
    }

    private static Registrar.Request meter(int serial) {
        KeyRequest key = WITH_STS.contains(serial) ? DrivenServer.sts(BaseDate.Y2014) : DrivenServer.openPaygo(1);
        return new Registrar.Request(
                "ec/residential",
                Customer.UNKNOWN,
                new Registrar.Device(Optional.of(number(serial)), key, Energy.ZERO));
    }

    private static void changeKeys(Operations on) {
        KeyChangeProgress placed = await(on.keyChanges.order(
                "test", new KeyChanges.Request(Optional.empty(), Optional.empty(), Optional.empty())));
        assertEquals(2 + 150, placed.queued());
        assertEquals(0, await(on.keyChanges.begin(placed)).pending());

        on.keyChanges.resume();

        KeyChangeProgress done = await(on.keyChanges.progress(placed.order().id()));
        assertEquals(List.of(0L, 4L), List.of(done.queued(), done.pending()));
    }

    private static void rollOut(Operations on) {
        Maker maker = new Maker();
        await(on.firmwareKeys.trust("test", maker.key.publicKey()));
        await(on.firmwareImages.upload("test", maker.image(0)));
        Rollout.Plan plan = new Rollout.Plan(maker.version, Stages.parse("all"), 0, Duration.ofHours(1), Duration.ZERO);

        Rollouts.Progress started = await(on.rollouts.start("test", plan, Optional.empty()));
        assertEquals(150, started.tally().of(State.WAITING));
        assertRefused(
                Code.WRONG_STATUS,
                number(METERS),
                () -> await(on.rollouts.start("test", plan, Optional.of(List.of(number(METERS))))));

        on.rolloutJob.step();

        Tally listed = await(on.rollouts.show(started.rollout().id())).tally();
        assertEquals(List.of(0L, (long) METERS), List.of(listed.of(State.WAITING), listed.of(State.UNREACHED)));
    }
}
