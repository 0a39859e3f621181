package org.prepago.tools.cli.server;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyFactory;
import java.security.SecureRandom;
import java.security.Signature;
import java.security.spec.X509EncodedKeySpec;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.prepago.server.api.Server;
import org.prepago.server.api.ServerSettings;

/** An auditor's work, on a log that has grown since a checkpoint was kept. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class EvidenceCommandsIT {
    private Stored site;
    private String sale;

    @BeforeAll
    void keepACheckpointThenGoOn(@TempDir Path folder) throws IOException {
        site = Stored.unpack("schema-2.zip", folder);
        sale = site.replies().at("/first/id").asText();
        site.save("key.pem", "audit key --data @data");
        site.save("early.json", "audit checkpoint --data @data");
        for (String copy : List.of("rolled-back", "forked")) {
            Files.createDirectory(folder.resolve(copy));
            for (String file : List.of("prepago.db", "master.key"))
                Files.copy(site.data().resolve(file), folder.resolve(copy).resolve(file));
        }
        grow("data", 1);
        grow("forked", 2);
        site.save("late.json", "audit checkpoint --data @data");
        site.expect(0, "audit export --data @data --out @log.jsonl");
    }

    private void grow(String data, int entries) {
        for (int i = 0; i < entries; i++) site.expect(0, "keys new-admin --data @" + data);
        new Server(ServerSettings.sandbox(site.folder().resolve(data)), InstantSource.system(), new SecureRandom())
                .close();
    }

    @Test
    void proofsAndTheExportNeedOnlyThePublicKey() throws IOException {
        site.save("sale.json", "audit prove " + sale + " --data @data");
        site.save("growth.json", "audit prove --since @early.json --data @data");

        site.expect(0, "audit check @sale.json --key @key.pem", "The sale " + sale + " is entry ");
        site.expect(0, "audit check @growth.json --key @key.pem --checkpoint @early.json", "only added");
        site.expect(
                0,
                "audit check @log.jsonl --key @key.pem --checkpoint @early.json --checkpoint @sale.json",
                "Sales: 9.");
        site.expect(2, "audit check @growth.json --key @key.pem", "needs the one kept checkpoint");
        site.expect(2, "audit check @sale.json --key @sale.json", "not an Ed25519 public key");
        site.expect(2, "audit check @key.pem --key @key.pem", "not JSON");
        site.expect(2, "audit export --data @data --out @log.jsonl", "exists already");

        Path proof = site.folder().resolve("sale.json");
        Files.writeString(proof, Files.readString(proof).replace("549", "548"));
        site.expect(1, "audit check @sale.json --key @key.pem", "this is not entry");
    }

    @Test
    void thePlatformsOwnEd25519ReadsTheKeyAndTheDocumentedText() throws Exception {
        JsonNode checkpoint =
                new ObjectMapper().readTree(Path.of(site.path("late.json")).toFile());
        String pem = Files.readString(Path.of(site.path("key.pem")));
        Signature signature = Signature.getInstance("Ed25519");
        signature.initVerify(KeyFactory.getInstance("Ed25519")
                .generatePublic(new X509EncodedKeySpec(
                        Base64.getDecoder().decode(pem.lines().toList().get(1)))));
        signature.update("prepago-audit-1\n%s\n%s\n%s\n%s\n"
                .formatted(
                        checkpoint.get("size"),
                        checkpoint.get("root").asText(),
                        checkpoint.get("previous_size"),
                        Instant.parse(checkpoint.get("signed_at").asText()).getEpochSecond())
                .getBytes(US_ASCII));

        assertTrue(signature.verify(
                Base64.getDecoder().decode(checkpoint.get("signature").asText())));
    }

    @ParameterizedTest
    @CsvSource({"rolled-back, truncated or rolled back", "forked, rolled back or rewritten"})
    void onlyAKeptCheckpointExposesALogThatIsSoundInItself(String data, String finding) {
        site.expect(0, "audit verify --data @" + data + " --checkpoint @early.json");
        site.expect(0, "audit export --data @" + data + " --out @" + data + ".jsonl");
        site.expect(0, "audit check @" + data + ".jsonl --key @key.pem");

        site.expect(1, "audit verify --data @" + data + " --checkpoint @late.json", finding);
        site.expect(1, "audit prove --data @" + data + " --since @late.json", finding);
        site.expect(1, "audit check @" + data + ".jsonl --key @key.pem --checkpoint @late.json", finding);
    }

    @Test
    void anAlteredExportFails() throws IOException {
        List<String> lines = Files.readAllLines(Path.of(site.path("log.jsonl")));
        Map<String, Consumer<List<String>>> edits = Map.of(
                "are not those that", all -> all.replaceAll(line -> line.replace(",549,", ",548,")),
                "is missing, or out of order", all -> Collections.swap(all, 20, 21),
                "audit entry 1 is missing", all -> all.remove(1),
                "cut short", all -> all.remove(all.size() - 1),
                "should hold", all -> all.subList(all.size() - 2, all.size()).clear(),
                "line 8 of the export is damaged", all -> all.set(7, "{"));
        for (Map.Entry<String, Consumer<List<String>>> edit : edits.entrySet()) {
            List<String> changed = new ArrayList<>(lines);
            edit.getValue().accept(changed);
            Files.write(Path.of(site.path("altered.jsonl")), changed);
            site.expect(1, "audit check @altered.jsonl --key @key.pem", edit.getKey());
        }
        Files.writeString(Path.of(site.path("windows.jsonl")), "\ufeff" + String.join("\r\n", lines) + "\r\n\r\n");
        site.expect(0, "audit check @windows.jsonl --key @key.pem");
    }

    @Test
    void aDamagedLogGivesNoEvidence(@TempDir Path folder) throws Exception {
        Stored damaged = Stored.unpack("schema-2.zip", folder);
        damaged.execute("data/prepago.db", "UPDATE audit_entries SET body = 'x' WHERE id = '" + sale + "'");
        damaged.expect(1, "audit prove --data @data " + sale, "the log is damaged");
        damaged.execute("data/prepago.db", "UPDATE audit_checkpoints SET signed_at = 9e18");
        damaged.expect(1, "audit checkpoint --data @data", "FAILED");
        damaged.expect(1, "audit export --data @data --out @log.jsonl", "FAILED");
        assertFalse(Files.exists(folder.resolve("log.jsonl")));
    }
}
