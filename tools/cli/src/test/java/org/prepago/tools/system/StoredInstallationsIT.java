package org.prepago.tools.system;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.prepago.tools.system.Utility.credit;
import static org.prepago.tools.system.Utility.sync;
import static org.prepago.tools.system.Utility.type;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.prepago.meter.Meter;
import org.prepago.meter.profile.Profile;
import org.prepago.server.installation.StartException;
import org.prepago.tools.cli.server.Stored;
import org.prepago.tools.client.ServerClient;

/** Every release must open what each earlier one stored: the database, the keys and a meter's flash. */
class StoredInstallationsIT {
    @TempDir
    private Path folder;

    static Stream<String> releases() {
        return Stream.of(Path.of(System.getProperty("prepago.root"), "test-vectors", "stored")
                        .toFile()
                        .list((parent, name) -> name.endsWith(".zip")))
                .sorted();
    }

    @ParameterizedTest
    @MethodSource("releases")
    void itOpensWholeAndCarriesOn(String release) throws IOException {
        Stored site = Stored.unpack(release, folder);
        JsonNode before = site.replies();
        byte[] stored = Files.readAllBytes(site.data().resolve("prepago.db"));
        String sales = "Sales: " + before.path("sales").asInt(9) + ".";
        site.expect(0, "audit verify --data @data", sales);
        assertArrayEquals(stored, Files.readAllBytes(site.data().resolve("prepago.db")));
        if (Files.exists(folder.resolve("verified.json")))
            site.expect(0, "audit verify --data @data --since @verified.json", "Verified");
        if (Files.exists(folder.resolve("backup.db"))) {
            site.expect(0, "audit check @export.jsonl --key @public-key.pem --checkpoint @checkpoint.json", sales);
            site.expect(0, "restore @backup.db --data @restored --master-key @data/master.key", sales);
        }

        Profile profile = Profile.parse(Files.readString(folder.resolve("meter/kept-profile.json")));
        try (Utility utility = new Utility(site.data());
                Meter meter = Meter.open(profile, folder.resolve("meter"), Instant.EPOCH)) {
            ServerClient till = new ServerClient(
                    utility.address(), before.get("terminal_key").asText());
            JsonNode again = till.call("GET", "/v1/purchases?key=first", null);
            before.get("first").forEachEntry((field, value) -> assertEquals(value, again.get(field), field));
            assertEquals("used", type(meter, before.get("first")));
            // It had taken 60.1 and 5 kWh, and run 1 kW for 10 hours. Another 20 kWh were waiting for it.
            assertEquals("55.1", credit(meter));
            utility.link(meter);
            assertEquals("75.1", credit(meter));

            JsonNode next = utility.buy(meter, "'kwh':1");
            assertEquals(
                    "81.1 0.00",
                    next.get("month_kwh").asText() + " " + next.get("fixed").asText());
            sync(meter);
            assertEquals("76.1", credit(meter));

            before.path("closed_reports")
                    .forEachEntry((path, filed) -> assertEquals(filed.asText(), utility.read(path), path));
            before.path("records").forEachEntry((path, record) -> {
                JsonNode now = utility.get(path);
                record.forEachEntry((field, value) -> assertEquals(value, now.get(field), path + " " + field));
            });
        }
    }

    @Test
    void aDatabaseFromALaterReleaseIsRefusedUntouched() throws Exception {
        Stored site = Stored.unpack("schema-2.zip", folder);
        site.execute(
                "data/prepago.db",
                "INSERT INTO flyway_schema_history VALUES (3, '900', 'later', 'SQL', 'V900__later.sql', 1, '', '2030-01-01 00:00:00', 1, 1)");
        byte[] stored = Files.readAllBytes(site.data().resolve("prepago.db"));

        for (String line : List.of(
                "audit verify --data @data",
                "backup --data @data --out @backup.db",
                "keys rotate-master --data @data",
                "restore @data/prepago.db --data @new --master-key @data/master.key")) {
            site.expect(2, line, "later release");
        }
        assertTrue(assertThrows(StartException.class, () -> new Utility(site.data()))
                .getMessage()
                .contains("later release"));
        assertArrayEquals(stored, Files.readAllBytes(site.data().resolve("prepago.db")));
        assertFalse(Files.exists(folder.resolve("backup.db")) || Files.exists(folder.resolve("new/prepago.db")));
    }
}
