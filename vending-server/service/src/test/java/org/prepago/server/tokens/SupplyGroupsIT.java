package org.prepago.server.tokens;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.security.SecureRandom;
import java.time.InstantSource;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;
import org.prepago.protocol.sts.BaseDate;
import org.prepago.protocol.sts.DecoderKey;
import org.prepago.protocol.sts.Decoding;
import org.prepago.protocol.sts.EncryptionAlgorithm;
import org.prepago.protocol.sts.KeyAttributes;
import org.prepago.protocol.sts.KeyChange;
import org.prepago.protocol.sts.MeterNumber;
import org.prepago.protocol.sts.StaTables;
import org.prepago.protocol.sts.StsCodec;
import org.prepago.protocol.sts.StsMessage;
import org.prepago.protocol.sts.VendingKey;
import org.prepago.protocol.token.Token;
import org.prepago.server.api.Answer;
import org.prepago.server.api.Engine;
import org.prepago.server.api.TestServer;
import org.prepago.server.audit.keys.Sha256;
import org.prepago.server.installation.Backup;
import org.prepago.server.installation.Installation;
import org.prepago.server.installation.Restore;
import org.prepago.server.verification.Verdict;

/** Each token is read with a key derived here from the utility's vending key, as a meter's maker would derive it. */
@ParameterizedClass
@EnumSource(Engine.class)
class SupplyGroupsIT {
    private static final String FIRST = "0123456789abcdef0123456789abcdef01234567";
    private static final String SECOND = "fedcba9876543210fedcba9876543210fedcba98";
    private static final String SHORT = "abababababababab";
    private static final String EXISTING = MeterNumber.of("01", 1234).digits();

    @Parameter
    private Engine engine;

    private TestServer server;

    @BeforeEach
    void start() {
        server = new TestServer(engine).at(TestServer.MARCH);
    }

    @AfterEach
    void stop() {
        // It is null where PostgreSQL is absent, and the test is skipped.
        if (server != null) server.close();
    }

    @Test
    void newImportedAndReplacementMetersUseTheUtilitysKeys() {
        add(600_123, FIRST).is(201);
        add(600_456, SECOND).is(201);

        String fresh = server.newMeter("ec/residential");
        Answer imported = server.post(
                        "/v1/meter-imports",
                        "{'meters':[{'tariff':'ec/residential','meter':'" + EXISTING
                                + "','key':{'sgc':600456,'ti':9}}]}")
                .is(200);

        assertBuysUnder(fresh, key(FIRST, fresh, 600_123, 7, 1));
        assertBuysUnder(EXISTING, key(SECOND, EXISTING, 600_456, 9, 1));
        assertFalse(imported.body().contains("decoder_key"), imported.body());
        String successor = replace(EXISTING).text("meter");
        assertBuysUnder(successor, key(SECOND, successor, 600_456, 9, 1));

        String account = server.get("/v1/meters/" + successor).text("account");
        server.post("/v1/meters/" + successor + "/removal", "{'reason':'a','remaining_kwh':0}")
                .is(200);
        String third =
                server.post("/v1/accounts/" + account + "/meter", "{}").is(201).text("meter");
        assertBuysUnder(third, key(SECOND, third, 600_456, 9, 1));

        patch(600_456, "'make_default':true").is(200);
        String later = server.newMeter("ec/residential");
        assertBuysUnder(later, key(SECOND, later, 600_456, 7, 1));
        patch(600_456, "'retired':true").is(200);
        assertBuysUnder(later, key(SECOND, later, 600_456, 7, 1));
        Answer outside = replace(later);
        assertTrue(outside.text("warning").contains("its successor is in 600123"), outside.body());
        server.assertSound();
    }

    @Test
    void aGuessThatWouldMakeUselessTokensIsRefused() {
        add(999_001, FIRST).isProblem(400, "invalid-request", "server's own");
        add(600_123, SHORT).isProblem(400, "invalid-request", "DKGA02");
        assertFalse(add(600_123, FIRST + "0")
                .isProblem(400, "invalid-request", "40")
                .body()
                .contains(FIRST));
        add(600_123, FIRST).is(201);
        add(600_123, FIRST).isProblem(409, "already-exists", "600123");
        addKey(1, SECOND, "").isProblem(409, "already-exists", "replace");
        addKey(2, SECOND, ",'check_value':'000000'").isProblem(400, "invalid-request", "mistyped");
        addKey(2, SECOND, ",'ken':1").isProblem(400, "invalid-request", "current key");
        addKey(2, SECOND, ",'generate':true").isProblem(400, "invalid-request", "either");
        String checkValue = HexFormat.of().formatHex(Sha256.of(HexFormat.of().parseHex(SECOND)), 0, 3);
        assertEquals(
                "1",
                addKey(2, SECOND, ",'current':false,'check_value':'" + checkValue + "'")
                        .is(201)
                        .text("krn"));

        register("'sgc':600132").isProblem(400, "invalid-request", "600132");
        register("").isProblem(400, "invalid-request", "krn");
        register("'krn':3").isProblem(400, "invalid-request", "revision 3");
        register("'krn':2,'base_year':1993").isProblem(400, "invalid-request", "2014");
        register("'krn':2").is(201);
        assertBuysUnder(EXISTING, key(SECOND, EXISTING, 600_123, 7, 2));
        server.newUser("operator", "")
                .post("/v1/supply-groups/600123/keys", "{}")
                .is(403);
    }

    @Test
    void aKeyChangeGivesAGroupsMetersItsCurrentKey() {
        String outside = server.newMeter("ec/residential");
        add(600_123, FIRST).is(201);
        String meter = server.newMeter("ec/residential");
        order("['" + meter + "']").isProblem(409, "wrong-status", "add a new key");
        addKey(2, SECOND, "").is(201);
        String fresh = server.newMeter("ec/residential");

        assertEquals("2 1 0", order("'all'").is(201).texts("pending unchanged skipped"));

        DecoderKey next = key(SECOND, meter, 600_123, 7, 2);
        assertChangesKey(meter, key(FIRST, meter, 600_123, 7, 1), next);
        assertBuysUnder(fresh, key(SECOND, fresh, 600_123, 7, 2));
        assertEquals(
                "999001",
                server.get("/v1/meters/" + outside).json().at("/key/sgc").asText());

        server.buy(outside, "'kwh':1").is(201);
        addKey(3, SHORT, ",'current':false").is(201);
        patch(600_123, "'ea':'07','krn':3").is(200);
        assertEquals("0 0 3", order("'all','sgc':600123").is(201).texts("pending unchanged skipped"));
        server.assertSound();
    }

    @Test
    void aMeterJoinsAGroupInTwoStepsIfItsRevisionWouldStayTheSame() {
        String meter = server.newMeter("ec/residential");
        add(600_123, FIRST).is(201);

        Answer order = order("['" + meter + "'],'sgc':600123").is(201);
        assertEquals("1 0", order.texts("queued pending"));
        server.command(meter, "'kind':'confirm-key','reason':'seen'");

        TestServer.eventually(
                "0 1", () -> server.get("/v1/key-changes/" + order.text("id")).texts("queued pending"));
        assertBuysUnder(meter, key(FIRST, meter, 600_123, 7, 1));
        server.assertSound();
    }

    @Test
    void aMistypedKeyIsReplacedAndTheServersOwnKeysStayApart() {
        add(600_123, SECOND).is(201);
        addKey(1, FIRST, ",'replace':true").is(201);

        String meter = server.newMeter("ec/residential");
        Answer own = register("'sgc':999001").is(201);

        assertBuysUnder(meter, key(FIRST, meter, 600_123, 7, 1));
        assertNotEquals(
                key(FIRST, EXISTING, 999_001, 1, 1).revealHex(),
                own.json().at("/profile/tokens/decoder_key").asText());
    }

    @Test
    void aKeyIsStoredSealedAndOutlivesANewMasterKeyAndARestore(@TempDir Path folder) throws IOException {
        String shown = add(600_123, FIRST).is(201).body()
                + server.get("/v1/supply-groups").is(200).body()
                + server.get("/v1/audit/entries").is(200).body();
        server.close();
        Installation installation = Installation.at(
                server.folder, Optional.of(server.database), InstantSource.system(), new SecureRandom());
        Path masterKey = installation.rotateMasterKey();
        Path backup = folder.resolve("backup");
        assertInstanceOf(Verdict.Sound.class, Backup.write(installation, backup));

        String stored = Files.readString(backup, StandardCharsets.ISO_8859_1);
        assertFalse((shown + stored).toLowerCase(Locale.ROOT).contains(FIRST));
        assertFalse(stored.contains(new String(HexFormat.of().parseHex(FIRST), StandardCharsets.ISO_8859_1)));

        server = new TestServer(Engine.SQLITE);
        server.close();
        Files.delete(server.folder.resolve("master.key"));
        Restore.run(
                        Installation.at(server.folder, Optional.empty(), InstantSource.system(), new SecureRandom()),
                        new Restore.Request(backup, Optional.of(masterKey), true, 0))
                .done()
                .orElseThrow();
        Files.copy(
                masterKey.resolveSibling("admin.key"),
                server.folder.resolve("admin.key"),
                StandardCopyOption.REPLACE_EXISTING);
        server.start();
        String meter = server.newMeter("ec/residential");
        assertBuysUnder(meter, key(FIRST, meter, 600_123, 7, 1));
    }

    @Test
    void anOldMeterIsImportedUnderAShortKeyAndMovedToTheNextBaseDate() {
        add(600_123, FIRST).is(201);
        server.post(
                        "/v1/supply-groups/600123/keys",
                        "{'krn':9,'base_year':1993,'current':false,'vending_key':'" + SHORT + "'}")
                .is(201);
        register("'krn':9").is(201);
        order("['" + EXISTING + "']").isProblem(409, "wrong-status", "base date 1993");

        order("['" + EXISTING + "'],'base_year':2014").is(201);

        MeterNumber number = new MeterNumber(EXISTING);
        KeyAttributes attributes = new KeyAttributes(2, 600_123, 7, 1, BaseDate.Y2014, 255);
        DecoderKey held = VendingKey.ofHex(SHORT)
                .decoderKey(number, new KeyAttributes(2, 600_123, 7, 9, BaseDate.Y1993, 255), EncryptionAlgorithm.EA07);
        DecoderKey next = VendingKey.ofHex(FIRST).decoderKey(number, attributes, EncryptionAlgorithm.EA07);
        assertEquals(
                new KeyChange(next, attributes, true).sections(),
                assertBuysUnder(EXISTING, next).stream()
                        .map(token -> read(held, token))
                        .toList());
    }

    private Answer add(int code, String hex) {
        return server.post(
                "/v1/supply-groups",
                "{'sgc':" + code + ",'name':'a','ti':7,'ea':'11','krn':1,'base_year':2014,'vending_key':'" + hex
                        + "\\r\\n'}",
                "Idempotency-Key",
                TestServer.newId());
    }

    private Answer addKey(int revision, String hex, String more) {
        return server.post(
                "/v1/supply-groups/600123/keys",
                "{'krn':" + revision + ",'base_year':2014,'vending_key':'" + hex + "'" + more + "}");
    }

    private Answer patch(int code, String fields) {
        return server.send("PATCH", "/v1/supply-groups/" + code, "{" + fields.replace('\'', '"') + "}");
    }

    private Answer register(String key) {
        return server.post("/v1/meters", "{'tariff':'ec/residential','meter':'" + EXISTING + "','key':{" + key + "}}");
    }

    private Answer replace(String meter) {
        return server.post("/v1/meters/" + meter + "/replacement", "{'reason':'a','remaining_kwh':0,'untyped_kwh':0}")
                .is(201);
    }

    private Answer order(String meters) {
        return server.post("/v1/key-changes", "{'meters':" + meters + "}");
    }

    private static DecoderKey key(String vending, String meter, int group, int tariffIndex, int revision) {
        KeyAttributes attributes = new KeyAttributes(2, group, tariffIndex, revision, BaseDate.Y2014, 255);
        return VendingKey.ofHex(vending).decoderKey(new MeterNumber(meter), attributes, EncryptionAlgorithm.EA11);
    }

    /** Gives the tokens that come before the credit. */
    private List<String> assertBuysUnder(String meter, DecoderKey key) {
        List<String> tokens = server.buy(meter, "'kwh':5").is(201).list("tokens");
        assertEquals(
                50,
                assertInstanceOf(StsMessage.Credit.class, read(key, tokens.get(tokens.size() - 1)))
                        .units());
        return tokens.subList(0, tokens.size() - 1);
    }

    private void assertChangesKey(String meter, DecoderKey held, DecoderKey next) {
        KeyChange expected = new KeyChange(next, new KeyAttributes(2, 600_123, 7, 2, BaseDate.Y2014, 255), false);
        assertEquals(
                expected.sections(),
                assertBuysUnder(meter, next).stream()
                        .map(token -> read(held, token))
                        .toList());
    }

    private static StsMessage read(DecoderKey key, String token) {
        return assertInstanceOf(
                        Decoding.Decoded.class,
                        StsCodec.of(key, StaTables.SAMPLE).decode(Token.parse(token)))
                .message();
    }
}
