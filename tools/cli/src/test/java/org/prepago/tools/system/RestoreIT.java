package org.prepago.tools.system;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.prepago.tools.system.Utility.credit;
import static org.prepago.tools.system.Utility.words;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.security.SecureRandom;
import java.time.Duration;
import java.time.InstantSource;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.prepago.meter.Meter;
import org.prepago.meter.profile.Profile;
import org.prepago.server.api.Server;
import org.prepago.server.api.ServerSettings;
import org.prepago.server.installation.StartException;
import org.prepago.tools.cli.server.Stored;
import org.prepago.tools.client.ServerException;
import org.prepago.tools.lab.soak.Machine;

class RestoreIT {
    private static final String MARCH = "2026-03-02T10:00:00-05:00";

    @TempDir
    private Path folder;

    private final Set<String> invoices = new HashSet<>();

    private final List<Meter> meters = new ArrayList<>();

    @AfterEach
    void hangUp() {
        meters.forEach(meter -> meter.startClosing(Duration.ZERO));
    }

    // Not the utility's own, because these meters outlive their server.
    private Meter install(Utility utility, String scheme) {
        JsonNode registered = utility.post("/v1/meters", "{'tariff':'ec/residential','scheme':'" + scheme + "'}");
        meters.add(Meter.inMemory(
                Profile.parse(registered.toString()),
                OffsetDateTime.parse(MARCH).toInstant()));
        return meters.get(meters.size() - 1);
    }

    private JsonNode buy(Utility utility, Meter meter) {
        JsonNode sale = utility.buy(meter, "'kwh':2");
        assertTrue(invoices.add(sale.get("invoice").asText()), sale.toString());
        return sale;
    }

    // The clock stands still throughout, which is the worst case for identifiers.
    @Test
    void aBackupThatIsRestoredTwiceIssuesNothingTwice() throws IOException {
        Stored site = new Stored(folder);
        int port = Machine.freePort();
        Meter sts;
        Meter paygo;
        try (Utility utility = new Utility(site.data(), port).at(MARCH)) {
            sts = install(utility, "sts");
            paygo = install(utility, "openpaygo");
            for (Meter meter : List.of(sts, paygo)) buy(utility, meter);
            utility.command(sts, "'kind':'set-limits','power_limit_watts':3000");
            site.expect(0, "backup --data @data --out @backup.db", "Sales: 2.");
            utility.command(sts, "'kind':'set-limits','power_limit_watts':7000");
            sellAndPush(utility);
        }
        site.save("kept.json", "audit checkpoint --data @data");
        byte[] backup = Files.readAllBytes(folder.resolve("backup.db"));

        for (int round = 1; round <= 2; round++) {
            paygo.powerOff();
            site.expect(
                    0,
                    "restore @backup.db --data @new" + round + " --master-key @data/master.key",
                    "now run " + 7 * round + " days ahead");
            Files.copy(site.data().resolve("admin.key"), folder.resolve("new" + round + "/admin.key"));
            try (Utility utility = new Utility(folder.resolve("new" + round), port)) {
                assertEquals(
                        409,
                        assertThrows(ServerException.class, () -> buy(utility, paygo))
                                .status());
                assertEquals("count-unknown", words(utility.view(paygo, "").get("flags")));
                paygo.powerOn();
                utility.link(paygo);
                sellAndPush(utility);
                assertEquals("credit-exceeds-sales", words(utility.view(sts, "").get("flags")));
            }
            assertEquals(Collections.nCopies(2, "" + (8 + 6 * round)), List.of(credit(sts), credit(paygo)));
        }
        assertEquals(7000, sts.read().powerLimitWatts());
        assertArrayEquals(backup, Files.readAllBytes(folder.resolve("backup.db")));
        site.expect(1, "audit verify --data @new1 --checkpoint @kept.json", "rolled back");
    }

    private void sellAndPush(Utility utility) {
        for (Meter meter : meters) {
            for (int i = 0; i < 3; i++) {
                JsonNode sale = buy(utility, meter);
                assertEquals(
                        sale,
                        utility.get(
                                "/v1/purchases?invoice=" + sale.get("invoice").asText()));
            }
            utility.link(meter);
        }
    }

    @Test
    void nothingIsRestoredFromABadBackupOrOverWhatIsThere() throws Exception {
        Stored site = Stored.unpack("schema-2.zip", folder);
        site.expect(0, "backup --data @data --out @backup.db");
        Files.copy(folder.resolve("backup.db"), folder.resolve("edited.db"));
        site.execute("edited.db", "UPDATE floats SET balance = balance + 1");
        Files.write(folder.resolve("half.db"), Arrays.copyOf(Files.readAllBytes(folder.resolve("backup.db")), 300_000));
        Files.writeString(folder.resolve("other.key"), "0".repeat(64));
        String intoNew = " --data @new --master-key @data/master.key";

        site.expect(2, "backup --data @data --out @backup.db", "exists already");
        site.expect(1, "restore @edited.db" + intoNew, "floats row of vendor shop");
        site.expect(2, "restore @half.db" + intoNew, "malformed");
        site.expect(2, "restore @replies.json" + intoNew, "not a database");
        site.expect(2, "restore @backup.db --data @new", "--master-key");
        site.expect(1, "restore @backup.db --data @new --master-key @other.key", "does not open with this master key");
        site.expect(2, "restore @backup.db --data @data --master-key @other.key", "never replaced");
        site.expect(2, "restore @backup.db --data @data", "--replace");
        assertArrayEquals(
                new String[] {"server.lock"}, folder.resolve("new").toFile().list());

        site.expect(0, "restore @backup.db --data @data --replace", "prepago.db.replaced-");
        Files.copy(folder.resolve("backup.db"), site.data().resolve("prepago.db"), StandardCopyOption.REPLACE_EXISTING);
        assertTrue(assertThrows(StartException.class, () -> new Utility(site.data()))
                .getMessage()
                .contains("is a backup"));
    }

    @Test
    void anInstallationGoesToPostgresqlAndBackWhole() throws Exception {
        String first = " --db " + Engine.POSTGRESQL.newDatabase(folder);
        String second = " --db " + Engine.POSTGRESQL.newDatabase(folder);
        Stored site = Stored.unpack("schema-2.zip", folder);
        site.save("kept.json", "audit checkpoint --data @data");
        String books =
                site.expect(0, "audit verify --data @data --keep @v.json").strip();

        ServerSettings forgotToMove = ServerSettings.sandbox(site.data()).storingIn(first.substring(" --db ".length()));
        assertTrue(assertThrows(
                        StartException.class,
                        () -> new Server(forgotToMove, InstantSource.system(), new SecureRandom()))
                .getMessage()
                .contains("prepago migrate"));

        site.expect(0, "migrate --data @data" + first, books);
        site.expect(0, "audit verify --data @data --checkpoint @kept.json" + first, books);
        site.expect(0, "audit verify --data @data --since @v.json" + first, "New audit entries: 0 ");
        site.expect(2, "migrate --data @data" + first, "holds an installation already");
        site.expect(2, "migrate --data @data" + second, "was moved");
        assertTrue(assertThrows(StartException.class, () -> new Utility(site.data()))
                .getMessage()
                .contains("was moved"));

        site.expect(2, "backup --data @data --out @backup.db", "was moved");
        site.expect(2, "audit verify --data @data", "was moved");

        site.expect(0, "backup --data @data --out @backup.db" + first, books);
        site.expect(2, "restore @backup.db --data @data" + second, "--replace");
        site.expect(2, "restore @backup.db --data @data --replace" + first, "holds an installation already");
        site.expect(0, "restore @backup.db --data @data --replace" + second, "prepago.db.replaced-");
        assertTrue(assertThrows(StartException.class, () -> new Utility(site.data()))
                .getMessage()
                .contains("was restored"));
        site.expect(0, "audit verify --data @data --checkpoint @kept.json" + second, "(unsealed: 1)");
    }
}
