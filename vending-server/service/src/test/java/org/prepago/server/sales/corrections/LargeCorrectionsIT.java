package org.prepago.server.sales.corrections;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.prepago.server.api.web.site.PageRequest.await;
import static org.prepago.server.sales.TestTariffs.flat;
import static org.prepago.server.sales.TestTariffs.rows;
import static org.prepago.server.sales.TestTariffs.upload;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.security.SecureRandom;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.Currency;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;
import org.prepago.server.accounts.Meter;
import org.prepago.server.accounts.StoredTariff;
import org.prepago.server.api.Answer;
import org.prepago.server.api.DrivenServer;
import org.prepago.server.api.Engine;
import org.prepago.server.api.Network;
import org.prepago.server.api.Server;
import org.prepago.server.api.ServerSettings;
import org.prepago.server.api.TestServer;
import org.prepago.server.books.CustomerBalances;
import org.prepago.server.store.Json;
import org.prepago.server.verification.Verifier;

/** Corrections that take many batches. Each account buys 30 kWh, which cost 24.15 at 0.70 and 2.42 at 0.07. */
@ParameterizedClass
@EnumSource(Engine.class)
class LargeCorrectionsIT {
    private static final String TARIFF = "xx/flat";

    @Parameter
    private Engine engine;

    @TempDir
    private Path folder;

    @Test
    void aBatchThatFailsHalfWayLeavesNothingAndTheWorkGoesOnFromItsStart() {
        try (DrivenServer server = new DrivenServer(engine, folder)) {
            List<Meter> meters = sellTo(server, 40);
            TariffCorrections corrections = server.operations.tariffCorrections;
            String id = order(server, "0.07");
            assertTrue(await(corrections.advance(1)));
            Correction part = await(corrections.progress(id));
            assertEquals(id, order(server, "0.07"));

            // The next batch fails on this column, once it has written a month and an invoice.
            server.write(tx -> tx.update("ALTER TABLE repricings RENAME COLUMN opened_on TO missing"));
            assertThrows(RuntimeException.class, () -> await(corrections.advance(1)));
            server.write(tx -> tx.update("ALTER TABLE repricings RENAME COLUMN missing TO opened_on"));
            assertEquals(part, await(corrections.progress(id)));
            server.assertSound();

            // The last account is not corrected yet, so this is sold at the wrong price, and corrected with the rest.
            server.buy(meters.get(39), 30, false);
            corrections.resume();
            assertFalse(await(corrections.advance(1)));
            assertEquals("40 890.94 0.00 0", totals(await(corrections.progress(id))));
            assertEquals(Set.of("21.73"), credits(server, meters.subList(0, 39)));
            assertEquals(Set.of("43.47"), credits(server, meters.subList(39, 40)));
            server.assertSound();
        }
    }

    // At 0.08, 30 kWh cost 2.40 + 0.36.
    @Test
    void aSecondCorrectionTakesOverFromOneThatIsRunning() {
        try (DrivenServer server = new DrivenServer(engine, folder)) {
            List<Meter> meters = sellTo(server, 40);
            order(server, "0.07");
            assertTrue(await(server.operations.tariffCorrections.advance(1)));
            order(server, "0.08");
            server.operations.tariffCorrections.resume();
            assertEquals(Set.of("21.39"), credits(server, meters));
            server.assertSound();
        }
    }

    @Test
    void aLargeDryRunGoesOnInTheBackgroundAndWorkersThatShareItCountEachAccountOnce() {
        try (DrivenServer server = new DrivenServer(engine, folder)) {
            List<Meter> meters = sellTo(server, 1100);
            TariffCorrections corrections = server.operations.tariffCorrections;
            Correction trial = await(corrections.dryRun(text(server, "0.07"), "a typing error"));
            assertFalse(trial.isDone());
            server.assertSound();

            Stream.generate(() -> CompletableFuture.runAsync(corrections::resume, task -> new Thread(task).start()))
                    .limit(3)
                    .toList()
                    .forEach(CompletableFuture::join);
            assertEquals("1100 23903.00 0.00 0", totals(await(corrections.progress(trial.id()))));
            assertEquals(Set.of("0.00"), credits(server, meters));
            assertEquals(1100, rowsOf(server, trial));
        }
    }

    @Test
    void anAccountThatTheFileCannotPriceIsSkippedAndNamed() {
        try (DrivenServer server = new DrivenServer(engine, folder)) {
            List<Meter> meters = sellTo(server, 3);
            // As a sale does that is made between a file's check and its order.
            server.at("2026-04-02T10:00:00-05:00").buy(meters.get(1), 30, false);
            StoredTariff text = await(server.operations.tariffManagement.read(
                    flat(TARIFF, "0.07").replace("2024-01-01", "2024-01-01\n    until: 2026-03-31")));
            TariffCorrections corrections = server.operations.tariffCorrections;

            Correction trial = await(corrections.dryRun(text, "a typing error"));
            assertEquals("2 43.46 0.00 1", totals(trial));
            assertEquals(2, rowsOf(server, trial));
            Correction real =
                    await(corrections.order("test", text, "a typing error").thenCompose(corrections::begin));
            assertEquals("2 43.46 0.00 1", totals(real));
            for (Correction run : List.of(trial, real)) {
                List<CorrectionLists.SkippedAccount> skipped = await(
                                server.operations.correctionLists.skipped(run.id(), "", 9))
                        .items();
                assertEquals(
                        List.of(meters.get(1).number()),
                        skipped.stream()
                                .map(CorrectionLists.SkippedAccount::meter)
                                .toList());
                assertTrue(skipped.get(0).reason().contains("no prices for 2026-04"));
                assertEquals(
                        List.of(),
                        await(server.operations.correctionLists.skipped(
                                        run.id(), skipped.get(0).account(), 9))
                                .items());
            }
            server.assertSound();
        }
    }

    @Test
    void aCorrectionOutlastsARestartAndIsSharedByServersWhileSalesGoOn() {
        try (TestServer server = new TestServer(engine)) {
            upload(server.at(TestServer.MARCH), flat(TARIFF, "0.70"));
            List<String> meters =
                    Stream.generate(() -> server.newMeter(TARIFF)).limit(400).toList();
            meters.forEach(meter -> server.buy(meter, "'kwh':30").is(201));
            String path = "/v1/tariff-corrections/" + correct(server).text("id");
            server.close();

            List<Server> others = new ArrayList<>();
            try {
                if (engine == Engine.POSTGRESQL) others.add(besides(server));
                server.start();
                for (int i = 1; i <= 40; i++)
                    server.buy(meters.get(400 - i), "'kwh':30").is(201);
                TestServer.eventually("done", () -> server.get(path).text("state"));
            } finally {
                others.forEach(Server::close);
            }
            assertEquals("400", server.get(path).text("accounts"));
            assertEquals(401, server.get(path + "/report").body().lines().count());
            assertEquals("0", correct(server).text("accounts"));
            server.assertSound();
        }
    }

    @Test
    void aClosedMonthsReportsStandAndItsCorrectionIsBookedInTheOpenMonth() {
        try (TestServer server = new TestServer(engine)) {
            String meter = server.newMeter(upload(server.at(TestServer.MARCH), flat(TARIFF, "0.70")));
            String sold = server.buy(meter, "'kwh':30").text("invoice");
            server.at("2026-04-02T10:00:00-05:00")
                    .post("/v1/month-closings", "{'month':'2026-03'}")
                    .text("month");
            List<String> paths = List.of(
                    "/v1/reports/sales?first_month=2026-03&last_month=2026-03",
                    "/v1/reports/regulator?first_month=2026-03&last_month=2026-03",
                    "/v1/reports/journal?first_month=2026-03&last_month=2026-03",
                    "/v1/invoices/" + sold);
            List<Answer> before =
                    paths.stream().map(path -> server.get(path).is(200)).toList();

            String id = correct(server).text("id");

            assertEquals(before, paths.stream().map(server::get).toList());
            String april = server.get("/v1/reports/sales?first_month=2026-04&last_month=2026-04")
                    .body();
            assertTrue(april.contains("-18.90") && april.contains("-2.83"), april);
            String adjustment =
                    rows(server.get("/v1/tariff-corrections/" + id + "/adjustments"), "adjustments", "invoice");
            assertEquals(List.of(sold), server.get("/v1/invoices/" + adjustment).list("corrects"));
            server.assertSound();
        }
    }

    @Test
    void verificationFindsAnEditedCorrectionOrAMonthPutBackOnItsOldPrices() {
        try (DrivenServer server = new DrivenServer(engine, folder)) {
            sellTo(server, 2);
            order(server, "0.07");
            server.operations.tariffCorrections.resume();
            List<List<String>> edits = List.of(
                    List.of(
                            "correction_runs SET credited = credited + 1",
                            "correction_runs SET credited = credited - 1",
                            "credited"),
                    List.of("correction_runs SET accounts = 1", "correction_runs SET accounts = 2", "does not count"),
                    List.of(
                            "correction_runs SET next_account = ''",
                            "correction_runs SET next_account = NULL",
                            "running"),
                    List.of("correction_runs SET dry_run = 1", "correction_runs SET dry_run = 0", "correction_runs"),
                    List.of(
                            "months SET tariff_digest = (SELECT MIN(tariff_digest) FROM sales)",
                            "months SET tariff_digest = (SELECT MIN(tariff_digest) FROM repricings)",
                            "tariff version"));
            for (List<String> edit : edits) {
                server.write(tx -> tx.update("UPDATE " + edit.get(0)));
                String verdict = Verifier.verify(server.operations.database, server.operations.module)
                        .summary();
                assertTrue(verdict.contains(edit.get(2)), verdict);
                server.write(tx -> tx.update("UPDATE " + edit.get(1)));
                server.assertSound();
            }
        }
    }

    /** Another server on the same database, with a copy of the first one's folder. */
    private Server besides(TestServer first) {
        try (Stream<Path> files = Files.list(first.folder)) {
            for (Path file : files.filter(Files::isRegularFile).toList())
                Files.copy(file, folder.resolve(file.getFileName()), StandardCopyOption.COPY_ATTRIBUTES);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return new Server(
                ServerSettings.sandbox(folder)
                        .on(TestServer.network(Optional.empty(), false, Network.USUAL_RATE))
                        .storingIn(first.database),
                InstantSource.system(),
                new SecureRandom());
    }

    private static Answer correct(TestServer server) {
        return server.send(
                        "POST",
                        "/v1/tariff-corrections",
                        Json.write(Map.of("text", flat(TARIFF, "0.07"), "reason", "a typing error")))
                .is(200);
    }

    private static List<Meter> sellTo(DrivenServer server, int accounts) {
        await(server.operations.tariffManagement.upload("test", text(server, "0.70")));
        List<Meter> meters =
                Stream.generate(() -> server.newMeter(TARIFF)).limit(accounts).toList();
        meters.forEach(meter -> server.buy(meter, 30, false));
        return meters;
    }

    private static StoredTariff text(DrivenServer server, String rate) {
        return await(server.operations.tariffManagement.read(flat(TARIFF, rate)));
    }

    private static String order(DrivenServer server, String rate) {
        return await(server.operations.tariffCorrections.order("test", text(server, rate), "a typing error"));
    }

    private static String totals(Correction correction) {
        assertTrue(correction.isDone());
        Correction.Totals sum = correction.totals();
        return sum.accounts() + " " + sum.credited().toPlainString() + " "
                + sum.charged().toPlainString() + " " + sum.skipped();
    }

    /** The different credits that these meters' accounts have. */
    private static Set<String> credits(DrivenServer server, List<Meter> meters) {
        return server.write(tx -> meters.stream()
                .map(meter -> CustomerBalances.credit(tx, meter.account().id(), Currency.getInstance("USD"))
                        .toPlainString())
                .collect(Collectors.toSet()));
    }

    private static long rowsOf(DrivenServer server, Correction run) {
        return await(server.operations.correctionLists.readAll(run.id(), Stream::count));
    }
}
