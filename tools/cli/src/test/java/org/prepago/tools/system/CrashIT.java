package org.prepago.tools.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.prepago.tools.cli.Run;
import org.prepago.tools.client.ServerClient;
import org.prepago.tools.client.ServerException;
import org.prepago.tools.lab.soak.Machine;
import org.prepago.tools.lab.soak.Program;

/** One server, as a process of its own, with terminals selling and meters linked throughout. */
class CrashIT {
    private static final int KILLS = Integer.getInteger("prepago.kills", 2);
    private static final Engine KILLED_ON = Engine.valueOf(System.getProperty("prepago.kills.on", "SQLITE"));

    @TempDir
    private Path folder;

    private final int http = Machine.freePort();
    private final int mqtt = Machine.freePort();
    private Launched server;
    // Empty for SQLite in the data folder.
    private String database = "";

    @AfterEach
    void stop() {
        if (server != null) server.close();
    }

    private void serve(List<String> wrapper, String data) throws Exception {
        server = new Launched(
                wrapper,
                folder,
                "serve",
                "--data",
                data,
                "--db",
                database,
                "--sandbox",
                "--http",
                http,
                "--mqtt",
                mqtt,
                "--log-format",
                "json");
        server.nextLine();
    }

    private ServerClient client(Path data) throws IOException {
        return new ServerClient("http://127.0.0.1:" + http, Files.readString(data.resolve("admin.key")));
    }

    @Test
    void killsUnderLoadLoseNoAnsweredSaleAndDoubleNone() throws Exception {
        if (KILLED_ON == Engine.POSTGRESQL) database = KILLED_ON.newDatabase(folder);
        serve(List.of(), "data");
        ServerClient client = client(folder.resolve("data"));
        Random moments = new Random(9);
        try (LinkedMeters linked = new LinkedMeters(client, 4 + KILLS);
                Tills tills = new Tills(List.of(client), linked.meters)) {
            for (int kill = 0; kill < KILLS; kill++) {
                tills.awaitMore(20 + moments.nextInt(300));
                server.close();
                serve(List.of(), "data");
            }
            tills.awaitMore(20);
            int before = tills.answered.size();
            Run backup = Run.prepago(
                    "backup", "--data", folder + "/data", "--db", database, "--out", folder + "/backup.db", "--json");
            assertEquals(0, backup.status(), backup.toString());
            assertTrue(new ObjectMapper().readTree(backup.out()).get("sales").asInt() >= before, backup.out());
            tills.finishAndCheck(client);
            System.out.println(
                    KILLS + " kills: " + tills.answered.size() + " sales, failed requests " + tills.failures);
        }
    }

    @Test
    void aFullDiskRefusesSalesUntilThereIsRoomAndSigtermStopsCleanly() throws Exception {
        Path disk = Files.createDirectory(folder.resolve("disk"));
        List<String> onSmallDisk =
                List.of("unshare", "-rm", "sh", "-c", "mount -t tmpfs -o size=64m tmpfs disk && exec \"$@\"", "sh");
        // Through env, so that a missing unshare is an exit status too.
        List<String> probe = Program.command(
                List.of("env"), Program.command(onSmallDisk, "true").toArray());
        assumeTrue(Program.run(probe, folder.resolve("mount.log")) == 0, "a private tmpfs cannot be mounted here");
        serve(onSmallDisk, "disk/data");
        Path mounted = Path.of("/proc/" + server.pid() + "/root" + disk);
        ServerClient client = client(mounted.resolve("data"));
        try (LinkedMeters linked = new LinkedMeters(client, 4);
                Tills tills = new Tills(List.of(client), linked.meters)) {
            tills.awaitMore(10);
            Path filler = mounted.resolve("filler");
            assertThrows(IOException.class, () -> Files.write(filler, new byte[64 << 20]));

            tills.awaitFailure(503);
            assertEquals(
                    503,
                    assertThrows(ServerException.class, () -> client.call("GET", "/ready", null))
                            .status());
            Files.delete(filler);

            tills.awaitMore(50);
            tills.finishAndCheck(client);
            assertEquals(Set.of(503), tills.failures.keySet());
        }
        assertEquals("ready", client.call("GET", "/ready", null).get("status").asText());
        server.terminate();
        server.finish(0);
        assertLogsNameTheCauseByRequest(server.errors());
    }

    private static void assertLogsNameTheCauseByRequest(String log) {
        List<JsonNode> lines = log.lines()
                .map(line -> ServerClient.parse(line.getBytes(UTF_8)))
                .toList();
        JsonNode cause = lines.stream()
                .filter(line ->
                        line.has("request_id") && line.get("message").asText().contains("disk is full"))
                .findFirst()
                .orElseThrow();
        assertTrue(lines.stream()
                .anyMatch(line -> line.path("request_id").equals(cause.get("request_id"))
                        && line.path("status").asInt() == 503));
        assertFalse(Pattern.compile("ppg_|[0-9]{20}").matcher(log).find());
    }
}
