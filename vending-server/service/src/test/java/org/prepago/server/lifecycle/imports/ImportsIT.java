package org.prepago.server.lifecycle.imports;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.prepago.server.api.DrivenServer.assertRefused;
import static org.prepago.server.store.Database.await;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;
import org.prepago.pricing.money.Energy;
import org.prepago.server.accounts.Meter;
import org.prepago.server.accounts.MeterImport;
import org.prepago.server.api.DrivenServer;
import org.prepago.server.api.Engine;
import org.prepago.server.api.routes.RequestRules;
import org.prepago.server.audit.ChangeIds;
import org.prepago.server.audit.ObservedTime;
import org.prepago.server.audit.repeats.IdempotencyKey;
import org.prepago.server.audit.repeats.JoiningDatabase;
import org.prepago.server.audit.repeats.KeyedRequest;
import org.prepago.server.audit.repeats.Repeats;
import org.prepago.server.installation.Operations;
import org.prepago.server.installation.RestoreAdjustments;
import org.prepago.server.store.Code;
import org.prepago.server.store.Database;
import org.prepago.server.store.Json;
import org.prepago.server.store.Refusal;
import org.prepago.server.store.StoreException;
import org.prepago.server.store.Transaction;
import org.prepago.server.tokens.KeyState;

/** An import of two slices, with a crash or a rival before each of its writes in turn. */
@ParameterizedClass
@EnumSource(Engine.class)
class ImportsIT {
    private static final int METERS = Slices.ROWS + 2;
    /** It begins, stores, tries two slices, accepts, clears up, and registers two slices. */
    private static final int WRITES = 8;

    private static final int ACCEPTING_WRITE = 5;
    private static final String ACTOR = "user:clerk";

    private final Random random = new Random(1);

    @Parameter
    private Engine engine;

    private DrivenServer server;
    private Operations on;

    @BeforeEach
    void start(@TempDir Path folder) {
        server = new DrivenServer(engine, folder);
        on = server.operations;
    }

    @AfterEach
    void verifyAndStop() {
        try (DrivenServer closing = server) {
            closing.assertSound();
        }
    }

    /** Those of another server on the same database, which tells of each write, by its number, before it makes it. */
    private Imports interruptedBy(IntConsumer beforeWrite) {
        AtomicInteger writes = new AtomicInteger();
        JoiningDatabase database = new JoiningDatabase(new Database() {
            @Override
            public <T> CompletableFuture<T> write(Function<Transaction, T> work) {
                beforeWrite.accept(writes.incrementAndGet());
                return on.database.write(work);
            }

            @Override
            public <T> CompletableFuture<T> read(Function<Transaction, T> work) {
                return on.database.read(work);
            }

            @Override
            public void close() {}
        });
        Repeats repeats = new Repeats(database, on.keptReplies);
        return new Imports(database, repeats, on.registrar, on.module, new ChangeIds(server, random), server);
    }

    private Imports failingFrom(int write) {
        return interruptedBy(number -> {
            if (number >= write) throw StoreException.unavailable("the disk is full", null);
        });
    }

    private Imports before(int write, Runnable rival) {
        return interruptedBy(number -> {
            if (number == write) rival.run();
        });
    }

    private static JsonNode row(String meter) {
        return Json.MAPPER
                .createObjectNode()
                .put("meter", meter)
                .put("scheme", "openpaygo")
                .put("tariff", "ec/residential")
                .set("customer", Json.MAPPER.createObjectNode().put("name", "Casa " + meter));
    }

    private static List<JsonNode> rows(String prefix) {
        return new ArrayList<>(
                IntStream.rangeClosed(1, METERS).mapToObj(i -> row(prefix + i)).toList());
    }

    private static String run(Imports imports, List<JsonNode> rows, String key) {
        KeyedRequest keyed = new KeyedRequest(ACTOR, new IdempotencyKey(key), KeyedRequest.EVERYWHERE, new byte[1]);
        Imports.Order order = new Imports.Order(ACTOR, rows, RequestRules.IMPORTS);
        return await(imports.register(order, Optional.of(keyed), warnings -> {}))
                .orElseThrow();
    }

    private static boolean succeeds(Runnable attempt) {
        try {
            attempt.run();
            return true;
        } catch (Refusal refusal) {
            return false;
        }
    }

    private long count(String rows) {
        return await(on.database.read(tx -> tx.number("SELECT COUNT(*) AS n FROM " + rows)));
    }

    private long registered(String prefix) {
        return count("meters WHERE number LIKE '" + prefix + "%'");
    }

    private Set<String> metersWithSecrets(String id) {
        Set<String> meters = new HashSet<>();
        await(on.imports.profiles(id, Optional.of(ACTOR), RequestRules.IMPORTS)).forEach(reply -> {
            if (reply.at("/profile/tokens/key").isTextual())
                meters.add(reply.path("meter").asText());
        });
        return meters;
    }

    @Test
    void aCrashAtAnyWriteLeavesNoneOrAllWithTheirProfiles() {
        for (int write = 1; write <= WRITES; write++) {
            String prefix = "C" + write + "-";
            Imports crashing = failingFrom(write);
            assertThrows(RuntimeException.class, () -> run(crashing, rows(prefix), prefix));
            server.assertSound();

            server.at(Duration.ofHours(write));
            on.imports.tidy(RequestRules.IMPORTS);

            assertEquals(write > ACCEPTING_WRITE ? METERS : 0, registered(prefix), "at write " + write);
            assertEquals(0, count("import_claims"));
            assertEquals(
                    METERS,
                    metersWithSecrets(run(on.imports, rows(prefix), prefix)).size());
            assertEquals(METERS, registered(prefix));
        }
    }

    @Test
    void anImportThatIsFinishedAgainAfterARestoreGivesTheSameKeysAndDoubtsTheirCounts() {
        assertThrows(Refusal.class, () -> run(failingFrom(WRITES), rows("B"), "B"));
        String id = on.imports.uncollected().get(0).id();
        List<String> handedOver = new ArrayList<>();
        // The history that the restore loses.
        assertThrows(
                CancellationException.class,
                () -> server.write(tx -> {
                    AcceptedImports lost = new AcceptedImports(within(tx), on.registrar, new Slices(on.module), server);
                    lost.finish(id, RequestRules.IMPORTS);
                    lost.replies(MeterImport.find(tx, id).orElseThrow())
                            .forEach(reply -> handedOver.add(keyIn(Slices.parse(reply))));
                    assertEquals(
                            KeyState.Stage.CONFIRMED,
                            KeyState.of(tx, "B" + METERS).stage());
                    throw new CancellationException();
                }));
        server.at(Duration.ofHours(1));
        server.write(tx -> new RestoreAdjustments(on.module, server, random).apply(tx, DrivenServer.START, 0, 0));

        List<String> again = new ArrayList<>();
        await(on.imports.profiles(id, Optional.empty(), RequestRules.IMPORTS))
                .forEach(reply -> again.add(keyIn(reply)));

        assertEquals(METERS, Set.copyOf(handedOver).size());
        assertEquals(handedOver, again);
        assertEquals(METERS, count("key_states WHERE stage = 'count-unknown'"));
    }

    private static String keyIn(JsonNode reply) {
        return reply.at("/profile/tokens/key").asText();
    }

    private static Database within(Transaction tx) {
        return new Database() {
            @Override
            public <T> CompletableFuture<T> write(Function<Transaction, T> work) {
                return CompletableFuture.completedFuture(work.apply(tx));
            }

            @Override
            public <T> CompletableFuture<T> read(Function<Transaction, T> work) {
                return write(work);
            }

            @Override
            public void close() {}
        };
    }

    @Test
    void aMeterThatIsRegisteredMeanwhileEitherStopsTheWholeImportOrIsRefused() {
        for (int write : List.of(2, 4, ACCEPTING_WRITE, ACCEPTING_WRITE + 1, WRITES)) {
            String prefix = "R" + write + "-";
            List<Boolean> rivalWon = new ArrayList<>();
            Imports imports = before(
                    write,
                    () -> rivalWon.add(succeeds(() ->
                            await(on.registrar.register("rival", RequestRules.registration(row(prefix + METERS)))))));

            if (write > ACCEPTING_WRITE) {
                run(imports, rows(prefix), prefix);
            } else {
                Refusal refusal = assertThrows(Refusal.class, () -> run(imports, rows(prefix), prefix));
                assertEquals(Set.of("row_" + METERS), refusal.facts().keySet());
            }

            assertEquals(List.of(write <= ACCEPTING_WRITE), rivalWon);
            assertEquals(write > ACCEPTING_WRITE ? METERS : 1, registered(prefix));
            assertEquals(0, count("import_claims"));
        }
    }

    @Test
    void aListedMeterThatIsVoidedOrRevokedMeanwhileEitherStopsTheWholeImportOrIsRefused() {
        for (boolean inStock : List.of(true, false)) {
            for (int write : List.of(ACCEPTING_WRITE, WRITES)) {
                String prefix = (inStock ? "S" : "V") + write + "-";
                String last = prefix + METERS;
                await(on.registrar.register(ACTOR, RequestRules.registration(row(last))));
                Runnable voiding = () -> await(on.meterRemoval.voidRegistration("rival", last, "a mistake"));
                Runnable revoking = () -> await(on.certificates.revoke("rival", last, "stolen"));
                if (inStock) await(on.meterRemoval.remove(ACTOR, last, Optional.of(Energy.ZERO), "demolished"));
                else voiding.run();
                List<Boolean> rivalWon = new ArrayList<>();
                Imports imports = before(write, () -> rivalWon.add(succeeds(inStock ? voiding : revoking)));

                boolean made = succeeds(() -> run(imports, rows(prefix), prefix));

                assertEquals(write > ACCEPTING_WRITE, made, prefix);
                assertEquals(List.of(!made), rivalWon);
                assertEquals(made ? METERS : 1, registered(prefix));
                assertEquals(0, count("import_claims"));
            }
        }
    }

    @Test
    void ofTwoImportsThatShareAMeterExactlyOneIsMade() {
        for (int write : List.of(3, ACCEPTING_WRITE + 1)) {
            String first = "A" + write + "-";
            String second = "B" + write + "-";
            List<JsonNode> others = List.of(row(second + 1), row(first + METERS));
            Imports imports = before(write, () -> succeeds(() -> run(on.imports, others, second)));

            boolean made = succeeds(() -> run(imports, rows(first), first));

            assertEquals(write > ACCEPTING_WRITE, made);
            assertEquals(
                    made ? List.of((long) METERS, 0L) : List.of(1L, 1L),
                    List.of(registered(first), registered(second)));
        }
    }

    @Test
    void oneRequestAtTwoServersMakesOneImport() {
        for (int write : List.of(3, WRITES)) {
            String prefix = "T" + write + "-";
            List<String> other = new ArrayList<>();
            Imports imports = before(write, () -> other.add(run(on.imports, rows(prefix), prefix)));

            assertEquals(List.of(run(imports, rows(prefix), prefix)), other);
            assertEquals(METERS, registered(prefix));
        }
    }

    @Test
    void aTariffCannotBeWithdrawnFromUnderAnAcceptedImport() {
        Runnable withdrawal = () -> await(on.tariffManagement.withdraw("rival", "ec/residential"));

        run(
                before(ACCEPTING_WRITE + 1, () -> assertRefused(Code.UNAVAILABLE, "is registering", withdrawal::run)),
                rows("W-"),
                "key");

        assertEquals(METERS, registered("W-"));
    }

    @Test
    void aTariffThatIsWithdrawnAfterTheLastTrialStopsTheImport() {
        Imports imports = before(ACCEPTING_WRITE, () -> await(on.tariffManagement.withdraw("rival", "ec/residential")));

        assertRefused(Code.UNAVAILABLE, "a tariff", () -> run(imports, rows("W-"), "key"));

        assertEquals(List.of(0L, 0L), List.of(count("meters"), count("import_slices")));
    }

    @Test
    void aBadLastRowOrANumberInTwoSlicesLeavesNothing() {
        for (JsonNode last : List.of(row("no such name"), row("L-1"))) {
            List<JsonNode> rows = rows("L-");
            rows.set(METERS - 1, last);

            Refusal refusal = assertThrows(Refusal.class, () -> run(on.imports, rows, "key"));

            assertEquals(Set.of("row_" + METERS), refusal.facts().keySet());
            for (String table : List.of("accounts", "meter_imports", "import_slices", "import_claims"))
                assertEquals(0, count(table), table);
        }
    }

    @Test
    void aSaleCanBeMadeBetweenAnyTwoWrites() {
        Meter meter = server.newMeter("ec/residential");

        run(interruptedBy(write -> server.buy(meter, 1, false)), rows("S-"), "key");

        assertEquals(WRITES, count("sales"));
    }

    @Test
    void profilesWaitUntilTheyAreCollectedAndThenGoLikeAnyReply() {
        String id = run(on.imports, rows("P-"), "key");
        ObservedTime time = new ObservedTime(on.database, on.clock);
        IntConsumer passDay = day -> {
            server.at(Duration.ofDays(day));
            time.update();
            on.imports.tidy(RequestRules.IMPORTS);
        };

        IntStream.rangeClosed(0, 5).forEach(passDay);
        assertEquals(METERS, metersWithSecrets(id).size());
        assertRefused(
                Code.NOT_FOUND,
                id,
                () -> await(on.imports.profiles(id, Optional.of("user:other"), RequestRules.IMPORTS)));
        assertFalse(on.imports.uncollected().isEmpty());

        await(on.imports.noteCollected(id));
        passDay.accept(5);
        assertEquals(METERS, metersWithSecrets(id).size());
        IntStream.rangeClosed(6, 9).forEach(passDay);
        assertRefused(Code.ALREADY_EXISTS, "no longer kept", () -> metersWithSecrets(id));
        assertEquals(0, count("import_slices"));
        assertTrue(on.imports.uncollected().isEmpty());
    }
}
