package org.prepago.tools.release;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.time.InstantSource;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.prepago.server.api.Network;
import org.prepago.server.api.Server;
import org.prepago.server.api.ServerSettings;
import org.prepago.tools.Prepago;
import org.yaml.snakeyaml.Yaml;

/** A program written against a release keeps working. The lists were made by running these classes on that release. */
class ReleasedSurfaceTest {
    private static final Path RELEASED = Path.of(System.getProperty("prepago.root"), "test-vectors", "released");

    private static void holds(String list, Surface surface) throws IOException {
        // For the next release: the build leaves today's list here.
        Files.write(Files.createDirectories(Path.of("target", "surface")).resolve(list), surface.lines);
        assertEquals("", String.join("\n", surface.breaksOf(Set.copyOf(Files.readAllLines(RELEASED.resolve(list))))));
    }

    @Test
    void commandsAndFlags() throws IOException {
        holds("commands.txt", CommandSurface.of(Prepago.withEveryCommand()));
    }

    @Test
    void routesAndFields(@TempDir Path data) throws IOException {
        ServerSettings settings = ServerSettings.sandbox(data).on(Network.loopback(0, 0));
        try (Server server = new Server(settings, InstantSource.system(), new SecureRandom());
                var document = server.http().resolve("/openapi.yaml").toURL().openStream()) {
            Object yaml = new Yaml().load(document);
            holds("routes.txt", RouteSurface.of(new ObjectMapper().valueToTree(yaml)));
        }
    }

    @Test
    void topicsAndWireFields() throws IOException {
        holds("wire.txt", WireSurface.read());
    }

    @Test
    void publicJavaMembers() throws IOException {
        holds("java.txt", JavaSurface.read());
    }

    @Test
    void aLostOfferAndANewDemandAreBreaksButAnAdditionIsNot() {
        Surface today = new Surface();
        today.demand("sell", "--meter");
        today.demand("sell", "--reason");
        today.demand("refund", "--reason");

        assertEquals(
                List.of("gone: quote", "new: sell demands --reason"),
                today.breaksOf(Set.of("quote", "sell", "sell demands --meter", "sell demands --tender")));
    }
}
