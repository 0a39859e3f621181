package org.prepago.server.link.firmware;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.prepago.server.api.DrivenServer.assertRefused;
import static org.prepago.server.link.MeterEnd.KWH;
import static org.prepago.server.store.Database.await;

import com.google.protobuf.ByteString;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;
import org.prepago.protocol.image.ImageFile;
import org.prepago.server.api.DrivenServer;
import org.prepago.server.api.Engine;
import org.prepago.server.installation.Operations;
import org.prepago.server.installation.RestoreAdjustments;
import org.prepago.server.link.Presence;
import org.prepago.server.link.firmware.MeterUpdate.State;
import org.prepago.server.store.Code;
import org.prepago.server.store.Json;

@ParameterizedClass
@EnumSource(Engine.class)
class RolloutsTest {
    private static final Duration HOUR = Duration.ofHours(1);

    private final Engine engine;
    private final Maker maker = new Maker();
    private DrivenServer server;
    private Operations on;
    private int filler;
    private Duration pause = Duration.ZERO;
    private String id = "";

    RolloutsTest(Engine engine) {
        this.engine = engine;
        server = DrivenServer.shared(engine);
        on = server.operations;
    }

    @AfterEach
    void stopWhatIsLeft() {
        if (!id.isEmpty()) stop();
    }

    @Test
    void anImageGoesAFewBlocksAtATimeAndLeavesOneCommandBehind() {
        filler = 9000;
        Updatable home = new Updatable(server);
        start("all", 0, List.of(home));
        assertEquals(4, home.waiting());
        server.assertSound();

        server.buy(home.meter, 5, false);
        home.takeBlocks(4);
        home.link.report();
        assertEquals(1, home.waiting());
        home.link.holding(5).answerTokens("accepted");
        home.link.report();
        home.takeBlocks(4);
        home.link.report();
        home.download().install(maker);

        assertEquals(maker.image(filler).bytes(), home.held);
        assertEquals("finished 1 updated=1", step());
        assertEquals(
                List.of("install-firmware", "credit"),
                await(on.commands.deliveries(home.meter.number(), Long.MAX_VALUE, 99))
                        .map(delivery -> delivery.message().kind())
                        .items());
        // The answers to the token and to the order, and the start.
        assertEquals(3, server.view(home.meter).report().lastEvent());
        server.assertSound();
    }

    @Test
    void aMeterThatGoesOfflineLeavesItsPlaceAndLaterCarriesOnFromWhatItHas() {
        filler = 4500;
        Updatable home = new Updatable(server);
        start("all", 0, List.of(home));
        home.takeBlocks(4);
        leave(home);
        assertEquals("running 1 waiting=1", step());

        home.link.connect();
        DrivenServer.shared(engine).operations.rolloutJob.step();
        on.outboxSender.wake(home.meter.number());
        home.download().install(maker);

        assertEquals("finished 1 updated=1", step());
    }

    @Test
    void eachStageWaitsForTheOneBeforeAndForItsPauseWhicheverServerRunsIt() {
        pause = Duration.ofMinutes(1);
        List<Updatable> homes = homes(5);
        start("1,50%,all", 0, homes);
        DrivenServer.shared(engine).operations.rolloutJob.step();
        assertEquals("running 1 waiting=4 sending=1", step());

        updateThoseBegun(homes);
        assertEquals("running 1 waiting=4 updated=1", step());
        server.at(Duration.ofMinutes(1));
        assertEquals("running 2 waiting=2 sending=2 updated=1", step());
        updateThoseBegun(homes);
        server.at(Duration.ofMinutes(2));
        assertEquals("running 3 sending=2 updated=3", step());
        updateThoseBegun(homes);

        assertEquals("finished 3 updated=5", step());
        assertRefused(Code.WRONG_STATUS, "finished", this::resume);
    }

    @Test
    void aMeterWithCreditGoesFirstAndItsLossStopsTheRollout() {
        List<Updatable> homes = homes(4);
        Updatable paying = homes.get(2);
        server.buy(paying.meter, 10, false);
        paying.link.holding(10).answerTokens("accepted");
        paying.link.state.setConsumed(3 * KWH).setRemaining(7 * KWH);
        paying.link.report();
        start("1,all", 0, homes);

        paying.download().link.state.setAccepted(3 * KWH).setRemaining(0);
        paying.install(maker);

        assertEquals("stopped 1 waiting=3 failed=1 credit-missing", step());
        assertEquals(7 * KWH, progress().failures().get(0).lost());
        resume();
        assertEquals("running 1 waiting=2 sending=1 failed=1 credit-missing", step());
    }

    @Test
    void creditThatGoesMissingWhileAStageIsWatchedCountsToo() {
        pause = HOUR;
        List<Updatable> homes = homes(2);
        Updatable paying = homes.get(0);
        server.buy(paying.meter, 10, false);
        paying.link.holding(10).answerTokens("accepted");
        paying.link.report();
        start("1,all", 0, homes);
        paying.download().install(maker);
        assertEquals("running 1 waiting=1 updated=1", step());

        paying.link.holding(0).report();

        assertEquals("stopped 1 waiting=1 failed=1 credit-missing", step());
    }

    @Test
    void oneFailureTooManyKeepsEvenAMeterThatHasTheWholeImageFromInstalling() {
        List<Updatable> homes = homes(3);
        start("all", 1, homes);
        homes.get(0).download().answerInstall("untrusted");
        homes.get(0).link.report();
        assertEquals("running 1 sending=2 failed=1 untrusted", step());

        Updatable second = homes.get(1).download();
        second.answerInstall("done");
        second.link.state.setFirmwareVersion(maker.version.toString());
        second.link.report();
        assertEquals("running 1 sending=1 installing=1 failed=1 untrusted", step());
        second.link.state.setFirmwareVersion("1.0");
        second.log("firmware-rolled-back", "did not start");
        second.link.report();

        assertEquals(0, homes.get(2).download().waiting());
        assertEquals("stopped 1 waiting=1 failed=2 rolled-back untrusted", step());
    }

    @Test
    void anOrderThatHasNotArrivedIsWithdrawnByAStop() {
        Updatable home = new Updatable(server);
        start("all", 0, List.of(home));
        home.download().link.nextCommand();

        stop();
        home.link.connect();

        assertEquals(
                ByteString.EMPTY,
                home.link.answerNext("incomplete").getInstallFirmware().getImage());
        home.link.report();
        assertEquals("stopped 1 waiting=1", step());
        resume();
        step();
        home.link.answerNext("done");
        home.link.report();
        home.install(maker);
        assertEquals("finished 1 updated=1", step());
    }

    @Test
    void silenceAfterTheOrderIsAFailureButNotAtOnceAfterARestart() {
        Updatable home = new Updatable(server);
        start("all", 0, List.of(home));
        home.download();

        DrivenServer.shared(engine).at(HOUR).operations.rolloutJob.step();
        assertEquals(1, progress().tally().of(State.INSTALLING));
        server.at(HOUR);
        assertEquals("stopped 1 failed=1 silent", step());

        home.install(maker);
        assertEquals("stopped 1 updated=1", step());
    }

    @Test
    void offlineMetersStopAnEarlyStageAndLeaveTheLastIncomplete() {
        List<Updatable> homes = homes(2);
        homes.forEach(this::leave);
        start("1,all", 0, homes);
        server.at(HOUR);
        assertEquals("stopped 1 waiting=2", step());
        assertEquals(
                Optional.of("too-few-online"), progress().rollout().standing().cause());

        resume();
        homes.get(1).link.connect();
        step();
        updateThoseBegun(homes);
        assertEquals("running 2 waiting=1 updated=1", step());
        server.at(HOUR.multipliedBy(2));
        assertEquals("incomplete 2 updated=1 unreached=1", step());

        homes.get(0).link.connect();
        resume();
        step();
        updateThoseBegun(homes);
        assertEquals("finished 2 updated=2", step());
    }

    @Test
    void aMeterThatNeverKeepsItsBlocksFails() {
        Updatable home = new Updatable(server);
        start("all", 0, List.of(home));

        for (int round = 0; round <= Transfers.MOST_SETBACKS; round++) {
            home.link.answerNext("done");
            home.link.report();
        }

        assertEquals("stopped 1 failed=1 stalled", step());
    }

    @Test
    void metersThatNeedOrTakeNoUpdateAreSkippedByName() {
        List<Updatable> homes = homes(5);
        homes.get(0).link.state.clearFirmwareVersion();
        homes.get(1).link.state.setFirmwareVersion(maker.version.toString());
        homes.get(2).link.state.setFirmwareVersion("99999.1");
        homes.get(3).link.state.setFlashFailed(true);
        homes.forEach(home -> home.link.report());
        start("all", 0, homes);
        homes.get(4).link.answerNext("unsupported");

        assertEquals("finished 1 skipped=5", step());
        assertEquals(
                Map.of("unsupported", 2L, "has-version", 1L, "has-newer", 1L, "flash-failed", 1L),
                progress().tally().leftOut());
    }

    @Test
    void aMeterIsInOneRunningRolloutAndADistrustedKeyStopsItsOwn() {
        List<Updatable> homes = homes(2);
        start("1,all", 0, homes);
        String first = id;
        assertRefused(Code.WRONG_STATUS, first, () -> start("all", 0, homes));
        stop();
        start("all", 0, homes);
        assertRefused(
                Code.WRONG_STATUS,
                id,
                () -> await(on.rollouts.resume("test", first, Optional.empty(), Optional.empty())));

        await(on.firmwareKeys.distrust("test", maker.key.publicKey()));

        assertEquals(
                Optional.of("key-distrusted"), progress().rollout().standing().cause());
        assertRefused(Code.INVALID_REQUEST, "untrusted", this::resume);
    }

    @Test
    void aFleetLeavesOutKeypadMetersAndARestoreStopsItsRollout(@TempDir Path folder) {
        try (DrivenServer own = new DrivenServer(engine, folder)) {
            server = own;
            on = own.operations;
            Updatable home = new Updatable(own);
            own.newMeter("ec/residential");
            id = await(on.rollouts.start("test", upload("all", 0), Optional.empty()))
                    .rollout()
                    .id();
            assertEquals("running 1 sending=1 unreached=1", step());

            RestoreAdjustments.Outcome restored = own.write(
                    tx -> new RestoreAdjustments(on.module, own, new Random(2)).apply(tx, own.instant(), 0, 0));

            assertEquals(List.of(1, 0), List.of(restored.stoppedRollouts(), restored.droppedCommands()));
            assertEquals("stopped 1 waiting=1 unreached=1", step());
            assertEquals(0, home.waiting());
            own.assertSound();
        } finally {
            id = "";
        }
    }

    @Test
    void onlyASoundImageOfATrustedKeyIsKept() {
        ImageFile good = maker.image(10);
        assertRefused(Code.INVALID_REQUEST, "is untrusted", () -> await(on.firmwareImages.upload("test", good)));
        assertRefused(Code.INVALID_REQUEST, "Ed25519", () -> await(on.firmwareKeys.trust("test", "00".repeat(32))));
        assertTrue(await(on.firmwareKeys.trust("test", maker.key.publicKey())).inProfiles());
        Map.of(
                        "is unsigned",
                        ImageFile.of(maker.content(), 10, Optional.empty()),
                        "is damaged",
                        new ImageFile(good.bytes().substring(0, 50)))
                .forEach((why, bad) ->
                        assertRefused(Code.INVALID_REQUEST, why, () -> await(on.firmwareImages.upload("test", bad))));
        assertFalse(await(on.firmwareImages.list()).stream()
                .anyMatch(image -> image.stored().version().equals(maker.version)));

        assertEquals(await(on.firmwareImages.upload("test", good)), await(on.firmwareImages.upload("test", good)));
        assertRefused(Code.ALREADY_EXISTS, "version", () -> await(on.firmwareImages.upload("test", maker.image(11))));
    }

    private List<Updatable> homes(int count) {
        return Stream.generate(() -> new Updatable(server)).limit(count).toList();
    }

    private Rollout.Plan upload(String stages, int tolerated) {
        await(on.firmwareKeys.trust("test", maker.key.publicKey()));
        await(on.firmwareImages.upload("test", maker.image(filler)));
        return new Rollout.Plan(maker.version, Stages.parse(stages), tolerated, HOUR, pause);
    }

    private void start(String stages, int tolerated, List<Updatable> homes) {
        List<String> numbers = homes.stream().map(home -> home.meter.number()).toList();
        id = await(on.rollouts.start("test", upload(stages, tolerated), Optional.of(numbers)))
                .rollout()
                .id();
        step();
    }

    private void updateThoseBegun(List<Updatable> homes) {
        homes.stream()
                .filter(home -> home.waiting() > 0)
                .forEach(home -> home.download().install(maker));
    }

    private void leave(Updatable home) {
        server.write(tx -> {
            Presence.left(tx, home.meter.number());
            return true;
        });
    }

    private void stop() {
        await(on.rollouts.stop("test", id, Optional.empty()));
    }

    private void resume() {
        await(on.rollouts.resume("test", id, Optional.empty(), Optional.empty()));
    }

    private Rollouts.Progress progress() {
        return await(on.rollouts.show(id));
    }

    /** Runs the job, and gives the status, the stage, the counts and why each failure was. */
    private String step() {
        on.rolloutJob.step();
        Rollouts.Progress now = progress();
        Rollout.Standing standing = now.rollout().standing();
        return Stream.of(
                        Stream.of(Json.word(standing.status()), "" + standing.stage()),
                        Stream.of(State.values())
                                .filter(state -> now.tally().of(state) > 0)
                                .map(state -> state.word() + "=" + now.tally().of(state)),
                        now.failures().stream()
                                .flatMap(failed -> failed.why().stream())
                                .sorted())
                .flatMap(words -> words)
                .collect(Collectors.joining(" "));
    }
}
