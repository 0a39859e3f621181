package org.prepago.server.tokens;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.prepago.server.store.Database.await;

import java.math.BigDecimal;
import java.net.URI;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.time.Instant;
import java.time.InstantSource;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.prepago.pricing.money.Energy;
import org.prepago.pricing.tariff.TariffCatalog;
import org.prepago.protocol.sts.DecoderKey;
import org.prepago.protocol.sts.Decoding;
import org.prepago.protocol.sts.EncryptionAlgorithm;
import org.prepago.protocol.sts.KeyChange;
import org.prepago.protocol.sts.StaTables;
import org.prepago.protocol.sts.StsCodec;
import org.prepago.protocol.sts.StsMessage;
import org.prepago.server.access.ApiKeys;
import org.prepago.server.access.Caller;
import org.prepago.server.access.Role;
import org.prepago.server.accounts.Customer;
import org.prepago.server.api.Engine;
import org.prepago.server.audit.keys.SecurityModule;
import org.prepago.server.audit.keys.SoftwareModule;
import org.prepago.server.books.Terminal;
import org.prepago.server.installation.FirstStart;
import org.prepago.server.installation.Operations;
import org.prepago.server.lifecycle.MeterReplacement;
import org.prepago.server.lifecycle.Registered;
import org.prepago.server.lifecycle.Registrar;
import org.prepago.server.link.CommandOutcome;
import org.prepago.server.link.Commands;
import org.prepago.server.link.Instruction;
import org.prepago.server.sales.Purchase;
import org.prepago.server.sales.PurchaseRequest;
import org.prepago.server.store.Code;
import org.prepago.server.store.Database;
import org.prepago.server.store.Refusal;
import org.prepago.server.store.jdbc.Databases;
import org.prepago.server.store.jdbc.Schema;
import org.prepago.server.tokens.keychange.KeyChanges;
import org.prepago.server.verification.Verdict;
import org.prepago.server.verification.Verifier;

/** Three servers on one database: with made-up licensed tables, with other ones, and with none. */
class MeterTablesTest {
    private static final StaTables LICENSED = madeUp(11);
    private static final DecoderKey KEY = DecoderKey.ofHex("0123456789abcdef");
    private static final Caller ADMIN = new Caller("key", Role.ADMIN, "admin", Optional.of(Terminal.BUILT_IN));
    private static final InstantSource MARCH = InstantSource.fixed(Instant.parse("2026-03-02T15:00:00Z"));

    private final RandomGenerator random = new SecureRandom();

    @TempDir
    private Path folder;

    private Database database;
    private Operations licensed;
    private Operations other;
    private Operations plain;

    private static StaTables madeUp(int stride) {
        return StaTables.parse(
                row("substitution1", 5, 16) + row("substitution2", 7, 16) + row("permutation", stride, 64));
    }

    private static String row(String name, int stride, int size) {
        return IntStream.range(0, size)
                .mapToObj(i -> "," + (stride * i + 3) % size)
                .collect(Collectors.joining("", name, "\n"));
    }

    private void open(Engine engine) {
        database = Databases.open(engine.newDatabase(folder), Schema.MIGRATE);
        byte[] masterKey = new byte[SoftwareModule.KEY_BYTES];
        SecurityModule module = await(database.write(tx -> {
            FirstStart.install(tx, masterKey, ApiKeys.generate(random), MARCH, random);
            return SoftwareModule.unlock(tx, masterKey, random).orElseThrow();
        }));
        licensed = server(module, LICENSED);
        other = server(module, madeUp(13));
        plain = server(module, StaTables.SAMPLE);
    }

    private Operations server(SecurityModule module, StaTables tables) {
        Registrar.BrokerAddress broker = new Registrar.BrokerAddress(URI.create("mqtt://127.0.0.1"), Optional.empty());
        Operations.Setup setup = new Operations.Setup(false, TariffCatalog.shipped(), tables, broker, 1, false);
        return new Operations(setup, database, module, (meter, packet) -> {}, MARCH, random);
    }

    @AfterEach
    void close() {
        if (database != null) database.close();
    }

    private void assertSound() {
        Verdict verdict = Verifier.verify(database, plain.module);
        assertInstanceOf(Verdict.Sound.class, verdict, verdict.summary());
    }

    private static Registrar.Device device(Optional<String> tables) {
        return new Registrar.Device(
                Optional.empty(),
                new KeyRequest.Sts(
                        EncryptionAlgorithm.EA07,
                        KeyRequest.Sts.DEFAULTS,
                        Optional.empty(),
                        Optional.of(KEY),
                        0,
                        tables),
                Energy.ZERO);
    }

    private static CompletableFuture<Registered> register(Operations server, Optional<String> tables) {
        return server.registrar.register(
                "test", new Registrar.Request("ec/residential", Customer.UNKNOWN, device(tables)));
    }

    private static String newMeter(Operations server) {
        return await(register(server, Optional.empty())).meter().number();
    }

    private static PurchaseRequest tenKwh(String meter) {
        return new PurchaseRequest(meter, PurchaseRequest.Unit.KWH, BigDecimal.TEN, Optional.empty(), false);
    }

    private static CompletableFuture<Purchase> sell(Operations server, String meter) {
        return server.sales.sell(ADMIN, UUID.randomUUID().toString(), tenKwh(meter));
    }

    private static CompletableFuture<CommandOutcome> give(Operations server, String meter, Instruction instruction) {
        return server.commands.give(
                "test", new Commands.Request(meter, instruction, Optional.of("test"), Optional.empty()));
    }

    private static KeyChanges.Request keyChange(Optional<List<String>> meters) {
        return new KeyChanges.Request(meters, Optional.empty(), Optional.empty());
    }

    private static StsMessage read(DecoderKey key, StaTables tables, StoredToken token) {
        return assertInstanceOf(Decoding.Decoded.class, StsCodec.of(key, tables).decode(token.token()))
                .message();
    }

    private static void assertSellsUnder(StaTables tables, Operations server, String meter) {
        StoredToken token = await(sell(server, meter)).tokens().get(0);
        assertEquals(100, ((StsMessage.Credit) read(KEY, tables, token)).units());
    }

    private static void assertMissing(CompletableFuture<?> attempt) {
        assertEquals(
                Code.TABLES_MISSING,
                assertThrows(Refusal.class, () -> await(attempt)).code());
    }

    @ParameterizedTest
    @EnumSource
    void aServerWithoutAMetersTablesMakesItNoTokenAndTakesNoMoney(Engine engine) {
        open(engine);
        String meter = newMeter(licensed);
        Optional<Energy> nothing = Optional.of(Energy.ZERO);

        for (Operations server : List.of(plain, other)) {
            assertMissing(sell(server, meter));
            assertMissing(server.sales.quote(ADMIN, tenKwh(meter)));
            assertMissing(give(server, meter, new Instruction.Management("clear-tamper", 0)));
            assertMissing(give(server, meter, new Instruction.Free(new Energy(100), "admin")));
            assertMissing(server.keyChanges.order("test", keyChange(Optional.of(List.of(meter)))));
            assertMissing(server.meterReplacement.replace(
                    "test", new MeterReplacement.Request(meter, device(Optional.empty()), nothing, nothing, "test")));
            assertMissing(register(server, Optional.of(LICENSED.fingerprint())));
            assertEquals(
                    Optional.of(Code.TABLES_MISSING),
                    await(server.sales.lookUp(ADMIN, meter)).block().map(Refusal::code));
            assertEquals(
                    List.of("tables-missing"), await(server.monitor.view(meter)).flags());
        }
        assertMissing(register(plain, Optional.of("licensed")));

        assertTrue(await(licensed.monitor.view(meter)).charged().isZero());
        assertSellsUnder(LICENSED, licensed, meter);
        assertSound();
    }

    @ParameterizedTest
    @EnumSource
    void sampleAndLicensedMetersStandSideBySideThroughAKeyChange(Engine engine) {
        open(engine);
        Registered sample = await(register(licensed, Optional.of("sample")));
        Registered real = await(register(licensed, Optional.empty()));
        assertTrue(sample.warning().isPresent());
        assertFalse(real.warning().isPresent());
        assertSellsUnder(StaTables.SAMPLE, licensed, sample.meter().number());
        assertSellsUnder(StaTables.SAMPLE, other, newMeter(plain));

        String order = await(plain.keyChanges.order("test", keyChange(Optional.empty())))
                .order()
                .id();
        plain.keyChanges.resume();
        assertEquals(1, await(plain.keyChanges.progress(order)).queued());
        licensed.keyChanges.resume();

        assertEquals(0, await(plain.keyChanges.progress(order)).queued());
        assertChangesKeyAndCredits(await(sell(licensed, real.meter().number())).tokens());
        assertMissing(sell(plain, real.meter().number()));
        assertSound();
    }

    private static void assertChangesKeyAndCredits(List<StoredToken> receipt) {
        List<StsMessage.KeySection> sections = receipt.subList(0, 2).stream()
                .map(token -> (StsMessage.KeySection) read(KEY, LICENSED, token))
                .toList();
        DecoderKey next = KeyChange.assemble(sections, EncryptionAlgorithm.EA07, KeyRequest.Sts.DEFAULTS)
                .orElseThrow()
                .key();
        assertEquals(3, receipt.size());
        assertEquals(100, ((StsMessage.Credit) read(next, LICENSED, receipt.get(2))).units());
    }

    @ParameterizedTest
    @EnumSource
    void creditSoldUnderAWrongRecordIsGivenAgainWithItsIdentifierHoweverOftenTheRecordChanges(Engine engine) {
        open(engine);
        String meter = newMeter(plain);
        Purchase sale = await(sell(plain, meter));
        int tid = ((StsMessage.Credit) read(KEY, StaTables.SAMPLE, sale.tokens().get(0))).tid();
        assertMissing(give(plain, meter, new Instruction.SetTables("licensed")));

        for (String name : List.of("licensed", "sample", LICENSED.fingerprint())) {
            await(give(licensed, meter, new Instruction.SetTables(name)));
            Instruction reissue = new Instruction.Reissue(sale.id());
            StoredToken again = await(give(licensed, meter, reissue)).tokens().get(0);

            StsMessage.Credit credit =
                    (StsMessage.Credit) read(KEY, name.equals("sample") ? StaTables.SAMPLE : LICENSED, again);
            assertEquals(List.of(tid, 100), List.of(credit.tid(), credit.units()));
            assertEquals(List.of(again), await(give(licensed, meter, reissue)).tokens());
        }
        assertSound();
    }

    @Test
    void creditMovedToASuccessorWithAWrongRecordIsGivenAgain() {
        open(Engine.SQLITE);
        String old = newMeter(plain);
        Optional<Energy> sold = Optional.of(await(sell(plain, old)).figures().energy());
        MeterReplacement.Result replaced = await(plain.meterReplacement.replace(
                "test",
                new MeterReplacement.Request(old, device(Optional.empty()), sold, Optional.of(Energy.ZERO), "test")));
        String meter = replaced.successor().meter().number();

        await(give(licensed, meter, new Instruction.SetTables("licensed")));
        CommandOutcome again = await(give(
                licensed,
                meter,
                new Instruction.Reissue(replaced.tokens().get(0).id().change())));

        assertEquals(
                100, ((StsMessage.Credit) read(KEY, LICENSED, again.tokens().get(0))).units());
        assertSound();
    }

    @Test
    void aKeyChangeMadeUnderAWrongRecordIsMadeAgain() {
        open(Engine.SQLITE);
        String meter = newMeter(plain);
        await(plain.keyChanges.order("test", keyChange(Optional.of(List.of(meter)))));
        plain.keyChanges.resume();
        await(sell(plain, meter));

        for (String name : List.of("licensed", "sample", "licensed")) {
            assertEquals(
                    2,
                    await(give(licensed, meter, new Instruction.SetTables(name)))
                            .tokens()
                            .size());
        }

        assertChangesKeyAndCredits(await(sell(licensed, meter)).tokens());
        assertSound();
    }

    @ParameterizedTest
    @EnumSource
    void aMeterWithNoRecordGetsThatOfItsTokensAndNeverAGuess(Engine engine) {
        open(engine);
        String sample = newMeter(plain);
        String real = newMeter(licensed);
        String unsold = newMeter(licensed);
        await(sell(plain, sample));
        await(sell(licensed, real));
        await(database.write(tx -> tx.update("DELETE FROM meter_tables")));

        for (Operations server : List.of(other, plain)) {
            server.unrecordedTables.recordAll();
            assertSellsUnder(StaTables.SAMPLE, server, sample);
            assertMissing(sell(server, real));
            assertMissing(sell(server, unsold));
        }
        licensed.unrecordedTables.recordAll();

        assertSellsUnder(LICENSED, licensed, real);
        assertSellsUnder(LICENSED, licensed, unsold);
        assertMissing(sell(plain, unsold));
    }
}
