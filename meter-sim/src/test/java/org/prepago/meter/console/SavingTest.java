package org.prepago.meter.console;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assertions.fail;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.prepago.meter.Meter;
import org.prepago.meter.firmware.Input;
import org.prepago.meter.profile.Profile;
import org.prepago.meter.scenario.Outcome;
import org.prepago.meter.scenario.ScenarioReader;
import org.prepago.meter.scenario.ScenarioRunner;
import org.prepago.protocol.link.Progress;
import org.prepago.protocol.wire.Command;
import org.prepago.protocol.wire.EnterToken;
import org.prepago.protocol.wire.SetSupply;

class SavingTest {
    private static final LoadReader NO_LOADS = (file, options) -> fail("no file is named");
    private static final List<String> COMMANDS =
            List.of(("buy 2;make 1;key last;key 123;load 9000;load household;advance 20m;"
                            + "power off;power on;power on;fault flash cut 30;fault flash cut 300;fault flash worn;fault flash ok;"
                            + "fault battery;remote clock 2026-01-02;voltage 160;voltage 220;set voltage_delay_seconds=2;solar 3000;"
                            + "set export=netted;status;help;lod 5;press i002;repeat 2 buy 1;firmware make 2 size 10;firmware update last;step")
                    .split(";"));

    @TempDir
    Path folder;

    private Console console;

    @Test
    void whatIsExpectedOfAReplyStaysWithItsCommandAndIdleTimeIsMerged() throws IOException {
        begin();
        type("buy 12", "expect result=accepted", "status", "log", "advance 1h", "load 3600", "expect remaining_kwh<12");

        assertEquals("""
                advance 2s
                buy 12
                expect remaining_kwh=12.0 relay=closed cut_reason="" alarm=none
                expect result=accepted
                advance 1h8s
                expect remaining_kwh=12.0
                advance 2s
                load 3600
                advance 2s
                expect remaining_kwh=11.998
                expect remaining_kwh<12
                """, saved().split("\n\n")[1]);
        assertTrue(replayed().passed());
    }

    @Test
    void aCutWaitsForTheTokenAndAReplayThatDiffersFails() throws IOException {
        begin();
        type("make 5", "fault flash cut 10", "load 100");

        assertEquals("power-cut", type("key last").get("result"));
        String text = saved();
        assertTrue(replayed().passed());
        Files.writeString(file(), text.replace("fault flash cut 10", "power off"));
        assertTrue(replayed().failures().get(0).contains("expected result = power-cut, but it is no-power"));
    }

    @Test
    void whatTheUserDisputesIsNotAlsoExpected() throws IOException {
        begin();
        type("buy 5", "key last", "expect result=accepted");

        assertFalse(saved().contains("result=used"));
        assertEquals(1, replayed().failures().size());
    }

    @Test
    void anyCommandsWithTimeRunningReplayToTheSameMeter() throws IOException {
        for (int seed = 0; seed < 25; seed++) {
            Random random = new Random(seed);
            begin();
            for (int turn = 0; turn < 40; turn++) {
                Map<String, Object> reply = type(COMMANDS.get(random.nextInt(COMMANDS.size())));
                if (random.nextInt(4) == 0) type("expect result=\"" + reply.getOrDefault("result", "") + "\"");
            }
            type("fault flash ok");
            String text = saved();
            Map<String, Object> live = console.execute("status").fields();

            List<Reply> replies = new ArrayList<>();
            Outcome outcome = ScenarioRunner.run(
                    ScenarioReader.parse(file(), text + "status\n"), NO_LOADS, (step, reply) -> replies.add(reply));

            assertTrue(outcome.passed(), "seed " + seed + ": " + outcome + "\n" + text);
            Map<String, Object> again = replies.get(replies.size() - 1).fields();
            List.of(live, again).forEach(fields -> fields.keySet().removeIf(name -> name.startsWith("flash_")));
            assertEquals(live, again, "seed " + seed);
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "pause;fault flash cut 10 any;advance 1h",
                "pause;fault flash cut 10 any;step",
                "fault flash cut 10 any;status;power on",
                "appliance fridge;repeat 2 appliance fridge off"
            })
    void aCommandThatWasCutShortReplaysAsFarAsItGot(String commands) throws IOException {
        begin();
        type("buy 10", "load 1000");
        type(commands.split(";"));
        Object time = type("advance 1h").get("time");
        console.execute("expect time=" + time);

        String text = saved();
        assertTrue(replayed().passed(), text);
    }

    @Test
    void aPushThatThePowerCutOffIsSaved() throws IOException {
        begin();
        String digits = ((List<?>) type("make 5").get("tokens")).get(0).toString();
        Input push = new Input.Remote(
                Command.newBuilder()
                        .setEnterToken(EnterToken.newBuilder().setDigits(digits))
                        .build(),
                new Progress(1, 1));

        type("fault flash cut 10");
        assertEquals("power-cut", console.meter().apply(push));
        type("power on");
        assertEquals("accepted", console.meter().apply(push));

        String text = saved();
        assertTrue(replayed().passed(), text);
    }

    @Test
    void commandsFromAnotherThreadAreSavedInTheOrderThatTheyCame() throws IOException {
        begin();
        type("buy 50", "load 1000");

        CompletableFuture<Void> server = CompletableFuture.runAsync(() -> {
            for (int number = 1; number <= 300; number++) {
                SetSupply.Builder supply = SetSupply.newBuilder().setOn(number % 2 == 0);
                console.meter()
                        .apply(new Input.Remote(
                                Command.newBuilder().setSetSupply(supply).build(), new Progress(1, number)));
            }
        });
        for (int turn = 0; turn < 1000 && !server.isDone(); turn++) {
            console.execute(turn % 2 == 0 ? "fault power 1s" : "remote on");
        }
        server.join();

        saved();
        assertEquals(List.of(), replayed().failures());
    }

    private void begin() {
        Meter meter = Meter.inMemory(Profile.standalone(1), Instant.parse("2026-01-01T00:00:00Z"));
        console = new Console(meter, Setup.of(1, NO_LOADS).in(folder));
        console.goLive();
    }

    /** Each line takes two seconds to type. Gives the last one's fields. */
    private Map<String, Object> type(String... lines) {
        Map<String, Object> fields = Map.of();
        for (String line : lines) {
            for (int frame = 0; frame < 4; frame++) console.tick(Duration.ofMillis(500));
            fields = console.execute(line).fields();
        }
        return fields;
    }

    private Path file() {
        return folder.resolve("x.scenario");
    }

    private String saved() throws IOException {
        console.execute("save x.scenario");
        return Files.readString(file());
    }

    private Outcome replayed() throws IOException {
        return ScenarioRunner.run(
                ScenarioReader.parse(file(), Files.readString(file())), NO_LOADS, (step, reply) -> {});
    }
}
