package org.prepago.tools.cli.vectors;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.prepago.tools.cli.vectors.ReplayTest.passes;
import static org.prepago.tools.cli.vectors.ReplayTest.replay;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.prepago.meter.Meter;
import org.prepago.meter.console.Words;
import org.prepago.meter.profile.Profile;
import org.prepago.tools.Prepago;
import org.prepago.tools.cli.Run;
import org.prepago.tools.rig.device.Address;
import org.prepago.tools.rig.device.Device;
import org.prepago.tools.rig.device.DeviceHost;
import org.prepago.tools.rig.device.FirmwareDevice;
import org.prepago.tools.rig.device.RigBroker;
import org.prepago.tools.rig.replay.Replayer;

class DeviceIT {
    private static final Path SUITE = ReplayTest.PUBLISHED.resolve("suite");
    private static final Path SEQUENCES = SUITE.resolve("sequences.csv");

    @TempDir
    Path folder;

    private static Device firmware() {
        return new FirmwareDevice(Optional.empty());
    }

    private static Run overTcp(Device device, Object... arguments) throws IOException {
        try (ServerSocket listener = new ServerSocket(0, 5, InetAddress.getLoopbackAddress())) {
            new Thread(() -> DeviceHost.serve(device, listener, ended -> {})).start();
            return replay(Stream.concat(
                            Stream.of(arguments), Stream.of("--device", "tcp:127.0.0.1:" + listener.getLocalPort()))
                    .toArray());
        }
    }

    /** The firmware behind a fault, which may change each command and its reply. */
    private static Device faulty(BiFunction<Device, String, Map<String, String>> fault) {
        Device sound = firmware();
        return new Device() {
            @Override
            public Map<String, String> send(String command) {
                return fault.apply(sound, command);
            }

            @Override
            public void close() {
                sound.close();
            }
        };
    }

    private static long rowsOf(String sequence) throws IOException {
        return Files.readAllLines(SEQUENCES).stream()
                .filter(row -> row.startsWith(sequence + ","))
                .count();
    }

    private static void isCaught(Device device, String rowThatCatchesIt) throws IOException {
        Run run = overTcp(device, SEQUENCES, "--case", "ea07-amounts,ea07-replays");
        List<String> lines = Files.readAllLines(SEQUENCES);
        int first = Integer.parseInt(run.out().split(":", 3)[1]);
        assertEquals(1, run.status(), run::toString);
        assertTrue(lines.get(first - 1).contains(rowThatCatchesIt), run::out);
    }

    @Test
    void theScenariosAndTheCreditTokensPassOverTcp() throws IOException {
        List<Path> paths = new ArrayList<>(Replayer.find(ReplayTest.PUBLISHED.resolve("scenarios")));
        // The first makes 36,000 round trips, and only the built-in meter can run the others.
        paths.removeIf(file -> file.toString().matches(".*(small-load|stored-flash|worn-flash-and).*"));
        paths.add(SUITE.resolve("openpaygo.csv"));
        passes(overTcp(firmware(), paths.toArray()), ReplayTest.rows(paths.toArray(Path[]::new)));
    }

    @Test
    void aSequencePassesAgainstAChildProcess() throws IOException {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        String child = Words.join(List.of(
                java,
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                Prepago.class.getName(),
                "vectors",
                "device"));
        passes(
                replay(SEQUENCES, "--device", "exec:" + child, "--timeout", "60s", "--case", "ea07-replays"),
                rowsOf("ea07-replays"));
    }

    @Test
    void oneBrokerCarriesASequenceAndAMetersOwnLinkAndMayGoAway() throws Exception {
        try (RigBroker broker = new RigBroker(folder, 0)) {
            CountDownLatch ready = new CountDownLatch(1);
            ExecutorService host = Executors.newSingleThreadExecutor();
            Future<?> serving = host.submit(() -> DeviceHost.serve(
                    firmware(), (Address.Mqtt) Address.parse(broker.url()), line -> ready.countDown()));
            assertTrue(ready.await(30, TimeUnit.SECONDS));
            passes(
                    replay(SEQUENCES, "--device", "mqtt:" + broker.url(), "--case", "ea07-replays"),
                    rowsOf("ea07-replays"));
            serving.cancel(true);
            host.shutdown();
            overTheLink(broker.url());
            bothEndsOutliveTwoOutages(broker.url());
        }
    }

    private static void bothEndsOutliveTwoOutages(String broker) throws Exception {
        BlockingQueue<String> log = new LinkedBlockingQueue<>();
        ExecutorService host = Executors.newSingleThreadExecutor();
        try (Relay relay = new Relay(URI.create(broker).getPort())) {
            Address.Mqtt address = (Address.Mqtt) Address.parse("mqtt://127.0.0.1:" + relay.port() + "/outages");
            host.submit(() -> DeviceHost.serve(firmware(), address, log::add));
            try (Device device = address.open(Duration.ofSeconds(30))) {
                device.send("reset scheme=openpaygo key=bc41ec9530f6dac86b1a29ab82edc5fb starting_code=516959010");
                for (String result : List.of("accepted", "used")) {
                    assertTrue(log.poll(30, TimeUnit.SECONDS).startsWith("serving on"));
                    relay.goDown();
                    assertEquals("lost the broker; trying again", log.poll(30, TimeUnit.SECONDS));
                    relay.comeBack();
                    assertEquals(result, device.send("key 717075020").get("result"));
                }
            }
        } finally {
            host.shutdownNow();
        }
    }

    private void overTheLink(String broker) throws IOException {
        Path profile = Files.writeString(
                folder.resolve("profile.json"), """
                {"format": 1, "meter": "rig", "link": {"broker": "URL", "username": "u", "password": "p", "key": "LINK"},
                 "tokens": {"scheme": "openpaygo", "key": "bc41ec9530f6dac86b1a29ab82edc5fb", "starting_code": 516959010}}
                """.replace("URL", broker).replace("LINK", "ab".repeat(32)));
        Path first = Files.writeString(
                folder.resolve("first.csv"), "token,answer,balance\n717075020,accepted,1\n717075020,used,1\n");
        Path second =
                Files.writeString(folder.resolve("second.csv"), "token,answer,balance\n,,1\n086540015,accepted,0.5\n");
        try (Meter meter = Meter.inMemory(Profile.read(profile), Instant.parse("2026-01-01T00:00:00Z"))) {
            meter.connect();
            passes(replay(first, "--device", broker, "--link", "--profile", profile), 2);
            passes(replay(second, "--device", broker, "--link", "--profile", profile), 2);
            assertEquals(0, new BigDecimal("0.5").compareTo(meter.read().remainingKwh()));
        }
    }

    @Test
    void catchesADeviceThatAcceptsAReplay() throws IOException {
        isCaught(
                faulty((sound, command) -> {
                    Map<String, String> reply = new HashMap<>(sound.send(command));
                    reply.replace("result", "used", "accepted");
                    return reply;
                }),
                "works twice");
    }

    @Test
    void catchesADeviceThatRoundsAmountsWrongly() throws IOException {
        isCaught(
                faulty((sound, command) -> {
                    Map<String, String> reply = new HashMap<>(sound.send(command));
                    // It keeps four significant digits, as a narrow register would.
                    reply.computeIfPresent(
                            "remaining_kwh",
                            (name, kwh) -> new BigDecimal(kwh)
                                    .round(new MathContext(4))
                                    .toPlainString());
                    return reply;
                }),
                "rounded wrongly");
    }

    @Test
    void catchesADeviceThatForgetsAfterAPowerCut() throws IOException {
        Map<String, String> memory = new HashMap<>();
        isCaught(
                faulty((sound, command) -> {
                    if (command.startsWith("reset")) {
                        memory.put("reset", command);
                    }
                    return sound.send(command.equals("power on") ? memory.getOrDefault("reset", command) : command);
                }),
                "only in RAM");
    }

    @Test
    void aSilentDeviceTimesOutAndAnAbsentOneIsAnError() throws IOException {
        String address;
        try (ServerSocket silent = new ServerSocket(0, 10, InetAddress.getLoopbackAddress())) {
            address = "tcp:127.0.0.1:" + silent.getLocalPort();
            Run run = replay(SEQUENCES, "--device", address, "--timeout", "100ms");
            assertEquals(1, run.status());
            assertTrue(
                    run.out().contains("sequences.csv:2: timed out")
                            && run.out().contains("\n0 passed"),
                    run::out);
        }
        assertEquals(2, replay(SEQUENCES, "--device", address).status());
    }

    @ParameterizedTest
    @CsvSource({
        "save stolen.scenario",
        "export stolen.csv",
        "load CSV private.csv",
        "reset scheme=sts tables=private.csv"
    })
    void theServedFirmwareTouchesNoFile(String command) {
        try (Device device = firmware()) {
            assertFalse(
                    device.send("reset scheme=sts decoder_key=0ABC12DEF3456789").containsKey("error"));
            String error = device.send(command).getOrDefault("error", "");
            assertTrue(error.contains("no such command") || error.contains("not a field"), error);
        }
    }
}
