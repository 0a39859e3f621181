package org.prepago.tools.cli.server;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.sql.SQLException;
import java.time.InstantSource;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.prepago.server.api.Server;
import org.prepago.server.api.ServerSettings;

/** A daily job that keeps one file, starting from an earlier release's database. */
class VerifyCommandIT {
    private static final String DAILY = "audit verify --since @kept.json --keep @kept.json --data @";
    private static final ObjectMapper JSON = new ObjectMapper();

    @TempDir
    private Path folder;

    private Stored site;
    private Path kept;

    @BeforeEach
    void verifyInFull() throws IOException {
        site = Stored.unpack("schema-9.zip", folder);
        kept = folder.resolve("kept.json");
        site.expect(0, "audit verify --data @data --keep @kept.json", "Verified. Audit entries: ");
    }

    private Server serve(String data) {
        return new Server(ServerSettings.sandbox(folder.resolve(data)), InstantSource.system(), new SecureRandom());
    }

    @Test
    void itGoesOnThroughAnUpgradeAndANewMasterKeyAndAFailureKeepsTheFile() throws IOException, SQLException {
        serve("data").close();
        site.expect(0, DAILY + "data", "Verified since entry ");
        Files.copy(kept, folder.resolve("first.json"));
        long size = JSON.readTree(kept.toFile()).at("/checkpoint/size").asLong();
        site.expect(0, "keys rotate-master --data @data");
        try (Server running = serve("data")) {
            JsonNode result = JSON.readTree(site.expect(0, DAILY + "data --json"));
            assertEquals(
                    List.of("true", "1", "0", Long.toString(size)),
                    List.of("verified", "entries", "sales", "since").stream()
                            .map(field -> result.get(field).asText())
                            .toList());
        }
        site.expect(0, DAILY + "data --checkpoint @first.json");
        site.expect(0, "audit verify --data @data --since @first.json --checkpoint @kept.json");
        String good = Files.readString(kept);
        assertNotEquals(Files.readString(folder.resolve("first.json")), good);

        site.expect(0, "keys new-admin --data @data");
        serve("data").close();
        site.execute("data/prepago.db", "UPDATE invoice_counters SET last_number = last_number + 1");

        site.expect(1, DAILY + "data", "FAILED: invoice series");
        site.expect(1, "audit verify --data @data --keep @other.json --json", "\"verified\":false");
        assertEquals(good, Files.readString(kept));
        assertFalse(Files.exists(folder.resolve("other.json")));
    }

    @Test
    void anOldCorrectionsTotalsAreStillChecked() throws SQLException {
        site.execute("data/prepago.db", "UPDATE correction_runs SET credited = credited + 1");

        site.expect(1, DAILY + "data", "the correction_runs row");
    }

    @Test
    void onlyThisInstallationsOwnVerificationMakesAStart() throws IOException {
        serve("data").close();
        site.save("plain.json", "audit checkpoint --data @data");
        site.expect(2, "audit verify --data @data --since @plain.json", "not a verified checkpoint");
        site.expect(2, "audit verify --data @data --since @missing.json", "missing.json");
        serve("another").close();
        site.expect(1, DAILY + "another", "another installation");

        List<Consumer<ObjectNode>> forgeries = List.of(
                file -> ((ObjectNode) file.at("/totals/0")).put("amount", 77),
                file -> file.put("highest_id", "z"),
                file -> ((ObjectNode) file.get("checkpoint")).put("signed_at", "2020-01-01T00:00:00Z"));
        for (Consumer<ObjectNode> forgery : forgeries) {
            ObjectNode file = (ObjectNode) JSON.readTree(kept.toFile());
            forgery.accept(file);
            JSON.writeValue(folder.resolve("forged.json").toFile(), file);
            site.expect(1, "audit verify --data @data --since @forged.json", "was edited");
        }
        // As an editor on Windows would save it.
        Files.writeString(
                kept, "\uFEFF" + JSON.readTree(kept.toFile()).toPrettyString().replace("\n", "\r\n"));
        site.expect(0, DAILY + "data");
    }

    @Test
    void aRestoreIsFollowedFromBeforeItsBackupAndIsARollbackFromAfterIt() throws IOException {
        site.expect(0, "backup --data @data --out @monday.db");
        site.expect(0, "keys new-admin --data @data");
        serve("data").close();
        site.expect(0, "audit verify --data @data --since @kept.json --keep @late.json");
        site.expect(0, "restore @monday.db --data @restored --master-key @data/master.key");
        serve("restored").close();

        site.expect(0, DAILY + "restored");
        site.expect(1, "audit verify --data @restored --since @late.json", "rolled back");
        site.expect(1, "audit verify --data @restored --keep @late.json", "rolled back");
        site.expect(1, DAILY + "restored --checkpoint @late.json", "rolled back");
    }

    @Test
    void noOutputTakesThePlaceOfALinkOrOfAnotherFile() throws IOException {
        Path link = Files.createSymbolicLink(folder.resolve("link"), kept);
        Path broken = Files.createSymbolicLink(folder.resolve("broken"), folder.resolve("nothing"));
        site.expect(0, "keys new-admin --data @data");
        serve("data").close();
        String before = Files.readString(kept);

        site.expect(0, "audit verify --data @data --since @link --keep @link");
        assertNotEquals(before, Files.readString(kept));
        site.expect(2, "audit verify --data @data --keep @broken", "cannot write");
        site.expect(2, "audit verify --data @data --keep @data", "not an ordinary file");
        site.expect(2, "audit verify --data @data --keep @data/master.key", "master.key");
        site.expect(2, "audit export --data @data --out @link", "exists already");
        site.expect(2, "audit export --data @data --out @broken", "exists already");
        assertTrue(Files.isSymbolicLink(link) && Files.isSymbolicLink(broken));
    }
}
