package org.prepago.tools.cli.meter;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** The packaged meter, as a process of its own. */
class MeterProcessIT {
    @Test
    @Timeout(60)
    void whatAReplyShowedSurvivesKillNine(@TempDir Path folder) throws IOException, InterruptedException {
        Path java = Path.of(System.getProperty("java.home"), "bin", "java");
        Path jar = Path.of(System.getProperty("prepago.root"), "tools", "target", "prepago.jar");
        Process meter = new ProcessBuilder(
                        java.toString(), "-jar", jar.toString(), "meter", "--json", "--state", folder.toString())
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        String token;
        try {
            token = ask(meter, "buy 10").path("tokens").path(0).asText();
            ask(meter, "load 1000");
            assertEquals("8.5", ask(meter, "advance 90m").path("remaining_kwh").asText());
            String refusal =
                    Piped.meter("status", "--state", folder.toString()).run().err();
            assertTrue(refusal.contains("in use by another meter"), refusal);
        } finally {
            meter.destroyForcibly().waitFor();
        }

        Piped again = Piped.meter("key " + token, "--state", folder.toString());

        assertEquals(
                List.of("used", "8.5", "1.5"),
                List.of(again.last("result"), again.last("remaining_kwh"), again.last("consumed_kwh")));
        for (String secret : List.of("flash.bin", "kept-profile.json")) {
            assertEquals(
                    "rw-------", PosixFilePermissions.toString(Files.getPosixFilePermissions(folder.resolve(secret))));
        }
    }

    private static JsonNode ask(Process meter, String command) throws IOException {
        Writer in = meter.outputWriter();
        in.write(command + "\n");
        in.flush();
        BufferedReader out = meter.inputReader();
        return Piped.parse(out.readLine());
    }
}
