package org.prepago.tools.system;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.prepago.tools.cli.counter.TestUtility.fields;
import static org.prepago.tools.cli.counter.TestUtility.json;
import static org.prepago.tools.cli.counter.TestUtility.succeeded;
import static org.prepago.tools.system.Utility.eventually;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.prepago.meter.Meter;
import org.prepago.meter.profile.Profile;
import org.prepago.tools.cli.Run;
import org.prepago.tools.client.ServerClient;

/** Firmware updates, from the maker's key to the meter, through the built server and real meters. */
class FirmwareIT {
    @TempDir
    private static Path folder;

    private static Launched server;
    private static ServerClient client;

    @BeforeAll
    static void serveAndUpload() throws Exception {
        server = new Launched(folder, "serve", "--data", "data", "--sandbox", "--http", 0, "--mqtt", 0);
        String key = offline("firmware key --out @maker.pem").get("public_key").asText();
        offline("firmware make 2 export=netted --size 40000 --key @maker.pem --out @good.img");
        offline("firmware make 3 --fault wipes-credit --key @maker.pem --out @wiping.img");
        offline("firmware make 4 --fault fails-to-start --key @maker.pem --out @dead.img");
        server.nextLine();
        String line = server.nextLine();
        client = new ServerClient(line.substring(line.indexOf("http://")), adminKey());
        client.setClock(Instant.parse("2026-03-02T15:00:00Z"));
        operate("firmware trust " + key);
        Stream.of("good", "wiping", "dead").forEach(name -> operate("firmware upload @" + name + ".img"));
    }

    @AfterAll
    static void verifyAndStop() {
        try {
            succeeded(Run.prepago(words("audit verify --data @data")));
        } finally {
            server.close();
        }
    }

    @Test
    void anUpdateOutlivesAPowerCutAndALostConnectionAndThenTheMeterNetsExport() throws Exception {
        String number = register("home");
        String id;
        try (Launched home = new Launched(folder, "meter", "--json", "--profile", "home.json", "--state", "home")) {
            home.ask("sync");
            home.ask("fault flash cut 20000");
            id = operate("firmware update 2 " + number).get("id").asText();
            eventually("off", () -> power(home));
        }
        List<Integer> offsets = new CopyOnWriteArrayList<>();
        try (Meter meter =
                Meter.open(Profile.read(folder.resolve("home.json")), folder.resolve("home"), Instant.EPOCH)) {
            int kept = meter.read().transfer().orElseThrow().getReceived();
            assertTrue(kept > 10_000 && kept < 20_000, "kept " + kept);
            meter.onCommand(command -> offsets.add(command.getFirmwareBlock().getOffset()));
            meter.powerOn();
            meter.connect();

            eventually("finished 1", () -> fields(operate("rollouts show " + id), "status updated"));
            assertEquals(kept, offsets.get(0));
        }
        try (Launched home = new Launched(folder, "meter", "--json", "--state", "home")) {
            for (String command : List.of("solar 2000", "advance 2h", "solar off", "load 3000", "advance 6h", "sync"))
                home.ask(command);
        }

        JsonNode view = operate("meters show " + number);
        assertEquals(
                "2.0 true 4.0 4.0 18.0 1.0 0.0",
                fields(
                        view,
                        "firmware_version clock_valid exported_kwh netted_kwh consumed_kwh remaining_kwh missing_kwh"));
        assertEquals(0, view.get("flags").size());
        String profile = operate("meters load-profile " + number).get("text").asText();
        assertTrue(profile.startsWith("start,kwh,export_kwh\n2026-03-02T10:00:00-05:00,0.000,0.500\n"), profile);
    }

    @Test
    void anImageThatFailsToStartIsRolledBackAndOneThatWipesCreditCanBeMadeGood() throws Exception {
        String number = register("flat");
        try (Meter meter = Meter.inMemory(Profile.read(folder.resolve("flat.json")), client.clock())) {
            Utility.sync(meter);
            meter.setLoad(1000);
            meter.advance(Duration.ofHours(2));

            assertEquals("rolled-back 4.0 did not start; back on 1.0", fields(failure(4, number), "why detail"));
            assertEquals("credit-missing 13.0", fields(failure(3, number), "why missing_kwh"));

            operate("customers free-credit " + number + " 13 --reason wiped");
            operate("meters acknowledge " + number + " credit-missing --reason repaid");
            Utility.sync(meter);
            assertEquals("13", Utility.credit(meter));
            assertEquals(0, client.meter(number).get("flags").size());
        }
    }

    @Test
    void aFleetsRolloutOfAnImageThatWipesCreditStopsAfterItsFirstStage() throws Exception {
        Object[] line = words(
                "fleet --meters 10 --days 1 --update @wiping.img --stages 20%,all --json --server " + client.address());
        try (Launched fleet = new Launched(List.of("env", "PREPAGO_KEY=" + adminKey()), folder, line)) {
            String printed = fleet.finish(1);
            JsonNode rollout = json(printed).get("rollout");

            assertEquals("stopped failures 1 0", fields(rollout, "status cause stage updated"));
            // The second meter of the stage is spared if the first one fails before it has been told to install.
            assertTrue(fields(rollout, "failed waiting").matches("1 9|2 8"), printed);
            assertEquals(
                    rollout.get("failures").findValuesAsText("meter").stream()
                            .map(meter -> "meter " + meter + " is flagged credit-missing")
                            .toList(),
                    json(printed)
                            .get("differences")
                            .valueStream()
                            .map(JsonNode::asText)
                            .filter(difference -> difference.contains("flagged"))
                            .toList());
        } finally {
            client.setClock(Instant.parse("2026-03-02T15:00:00Z"));
        }
    }

    @Test
    void aMeterOfTheFirstReleaseStillBuysAndSyncsAndIsSkipped() throws Exception {
        String release = System.getProperty("prepago.release", "");
        assumeTrue(!release.isEmpty(), "-Dprepago.release does not name the launcher of release 0.1.0");
        String number = register("old");
        List<String> instead = List.of("sh", "-c", "shift; exec \"$0\" \"$@\"", release);
        try (Launched old = new Launched(instead, folder, "meter", "--json", "--profile", "old.json")) {
            old.ask("advance 3d");
            old.ask("sync");

            assertEquals(
                    1,
                    operate("firmware update 2 " + number)
                            .at("/left_out/unsupported")
                            .asInt());
            client.buy("again", number, ServerClient.By.KWH, BigDecimal.ONE);
            assertEquals("16.0", old.ask("sync").get("remaining_kwh").asText());
            assertEquals(0, client.meter(number).get("flags").size());
        }
    }

    private static JsonNode failure(int version, String number) throws InterruptedException {
        String show = "rollouts show "
                + operate("firmware update " + version + " " + number).get("id").asText();
        eventually(
                "stopped failures",
                () -> operate(show).path("status").asText() + " "
                        + operate(show).path("cause").asText());
        return operate(show).at("/failures/0");
    }

    private static String power(Launched meter) {
        try {
            return meter.ask("status").get("power").asText();
        } catch (IOException | InterruptedException e) {
            throw new AssertionError(e);
        }
    }

    /** With 15 kWh waiting for it. */
    private static String register(String name) {
        String number = operate("meters add ec/residential --out @" + name + ".json")
                .get("meter")
                .asText();
        client.buy(name, number, ServerClient.By.KWH, BigDecimal.valueOf(15));
        return number;
    }

    private static JsonNode operate(String line) {
        return offline(line + " --key-file @data/admin.key --server " + client.address());
    }

    private static JsonNode offline(String line) {
        return json(succeeded(Run.prepago(words(line + " --json"))));
    }

    private static String[] words(String line) {
        return Stream.of(line.split(" ", -1))
                .map(word ->
                        word.startsWith("@") ? folder.resolve(word.substring(1)).toString() : word)
                .toArray(String[]::new);
    }

    private static String adminKey() throws IOException {
        return Files.readString(folder.resolve("data/admin.key")).strip();
    }
}
