package org.prepago.server.tax;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.prepago.server.api.DrivenServer.assertRefused;
import static org.prepago.server.store.Database.await;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.prepago.server.accounts.Meter;
import org.prepago.server.api.DrivenServer;
import org.prepago.server.api.Engine;
import org.prepago.server.api.tax.TaxJobs;
import org.prepago.server.api.tax.TaxOptions;
import org.prepago.server.books.tax.TaxSettings;
import org.prepago.server.installation.RestoreAdjustments;
import org.prepago.server.installation.StartException;
import org.prepago.server.lifecycle.Tenancies;
import org.prepago.server.sales.Purchase;
import org.prepago.server.sales.receipts.Format;
import org.prepago.server.store.BackgroundJobs;
import org.prepago.server.store.Code;
import org.prepago.server.store.Refusal;
import org.prepago.server.tax.sri.Ruling;
import org.prepago.server.tax.standin.MadeUpCertificate;
import org.prepago.server.tax.standin.StandInOffice;
import org.prepago.server.verification.VerifiedCheckpoint;
import org.prepago.server.verification.Verifier;

/** What becomes of documents as sales are confirmed, reversed, re-priced and corrected. Amounts are worked from the tariffs by hand. */
class TaxDocumentsIT {
    private static final String BUYER = "tipoIdentificacionComprador identificacionComprador razonSocialComprador";

    @TempDir
    private Path folder;

    private Issuer issuer;

    private Issuer open(Engine engine) {
        issuer = new Issuer(engine, folder);
        return issuer;
    }

    @AfterEach
    void verify() {
        if (issuer == null) return;
        try (Issuer closing = issuer) {
            closing.server.assertSound();
        }
    }

    @ParameterizedTest
    @EnumSource(Engine.class)
    void salesReversalsAndRepricings(Engine engine) {
        open(engine).ready();
        aSubsidyIsADiscountAndOthersMoneyStandsApart();
        aPendingSaleIsIssuedOnlyIfItIsConfirmed();
        aCreditNoteFollowsItsInvoice();
        aRepricingIsCreditedOnceThoughItsCreditIsSpent();
        aPendingSaleThatWasRepricedIsIssuedWithItsCreditNotes();
        issuer.assertTotalsEqualTheLedgers();
    }

    // 50 kWh: 4.55 and 1.41, which Dignidad brings to 2.00 and 0.70; lighting is a tenth of 5.96.
    private void aSubsidyIsADiscountAndOthersMoneyStandsApart() {
        String sale = issuer.server
                .buy(issuer.server.newMeter("ec/residential-dignidad"), 50, false)
                .id();
        String foreseen = issuer.view(sale).accessKey().orElseThrow();
        assertRefused(Code.NOT_FOUND, "not yet signed", () -> issuer.bytes(sale));
        issuer.settle();
        assertEquals(foreseen + "|02/03/2026|000000001", issuer.texts(sale, "claveAcceso fechaEmision secuencial"));
        assertEquals("07|9999999999999|CONSUMIDOR FINAL", issuer.texts(sale, BUYER));
        assertEquals(
                "50.0|1|0.091000|1.41|3.26|0.00|2.70|5.71",
                issuer.texts(sale, "cantidad precioUnitario descuento totalSinImpuestos importeTotal"));
        assertEquals("Alumbrado público0.60|Bomberos2.41", issuer.texts(sale, "rubro"));
    }

    private void aPendingSaleIsIssuedOnlyIfItIsConfirmed() {
        List<Purchase> sales = Stream.generate(() -> issuer.server.buy(issuer.meter(), 10, true))
                .limit(3)
                .toList();
        issuer.settle();
        sales.forEach(sale -> assertEquals("unsigned", issuer.state(sale.id())));
        await(issuer.on.reversals.confirm(issuer.server.admin, sales.get(0).id()));
        String note = issuer.reverse(sales.get(1));
        issuer.pass(Duration.ofMinutes(15));
        issuer.on.reversals.confirmOverdue();
        issuer.settle();
        assertEquals(
                List.of("authorised", "omitted never-confirmed", "authorised"),
                sales.stream().map(sale -> issuer.state(sale.id())).toList());
        assertEquals("omitted never-confirmed", issuer.state(note));
        assertEquals(Optional.empty(), issuer.view(sales.get(1).id()).accessKey());
    }

    private void aCreditNoteFollowsItsInvoice() {
        Meter meter = issuer.name(issuer.meter(), "Ana", Issuer.CEDULA);
        Purchase sale = issuer.server.buy(meter, 50, false);
        issuer.name(meter, "Someone else", "AB123456");
        issuer.office.set(false, List.of(StandInOffice.Cue.TOO_LATE));
        String note = issuer.reverse(sale);
        issuer.settle();
        assertEquals(List.of("rejected 65", "unsent"), List.of(issuer.state(sale.id()), issuer.state(note)));
        assertEquals("05|" + Issuer.CEDULA + "|Ana|8.97", issuer.texts(note, BUYER + " valorModificacion"));
        assertFalse(new String(issuer.bytes(note), UTF_8).contains("typing"));

        String number = issuer.view(sale.id()).number().orElseThrow();
        issuer.pass(Duration.ofDays(1));
        await(issuer.on.taxDocuments.resubmit("test", sale.id()));
        issuer.settle();
        assertEquals(List.of("authorised", "authorised"), List.of(issuer.state(sale.id()), issuer.state(note)));
        assertEquals(
                number + "|03/03/2026|03/03/2026|AB123456",
                issuer.texts(note, "numDocModificado fechaEmisionDocSustento fechaEmision identificacionComprador"));
    }

    private void aRepricingIsCreditedOnceThoughItsCreditIsSpent() {
        Meter meter = issuer.meter();
        Purchase first = issuer.server.buy(meter, 40, false);
        issuer.server.buy(meter, 10, false);
        String lower = issuer.changeTariff(meter, "ec/residential-dignidad").get(0);
        // 0.04 a kWh, and lighting rises from 0.60 to 0.69, all paid from the credit.
        Purchase next = issuer.server.buy(meter, 10, false);
        String higher = issuer.changeTariff(meter, "ec/residential").get(0);
        issuer.settle();
        assertEquals(
                issuer.view(first.id()).number().orElseThrow() + "|3.26",
                issuer.texts(lower, "numDocModificado valorModificacion"));
        assertEquals("0.49|15", issuer.texts(next.id(), "importeTotal formaPago"));
        assertEquals("3.79|20", issuer.texts(higher, "importeTotal formaPago"));
    }

    private void aPendingSaleThatWasRepricedIsIssuedWithItsCreditNotes() {
        Meter meter = issuer.meter();
        Purchase sale = issuer.server.buy(meter, 50, true);
        String lower = issuer.changeTariff(meter, "ec/residential-dignidad").get(0);
        issuer.settle();
        assertEquals("unsigned", issuer.state(lower));
        String note = issuer.reverse(sale);
        issuer.settle();
        Stream.of(sale.id(), lower, note).forEach(invoice -> assertEquals("authorised", issuer.state(invoice)));
    }

    @ParameterizedTest
    @EnumSource(Engine.class)
    void rejectionsAndTheirCorrections(Engine engine) {
        open(engine).ready();
        aFinalConsumerOverFiftyDollarsWaitsForAName();
        aDismissedInvoiceTakesItsCreditNoteWithIt();
        manyAreResubmittedByTheirCode();
        aNumberThatIsTakenNeedsNewSettings();
        anErasedCustomerStaysOnTheirDocumentsAlone();
    }

    private void aFinalConsumerOverFiftyDollarsWaitsForAName() {
        Meter meter = issuer.meter();
        String sale = issuer.server.buy(meter, 500, false).id();
        issuer.settle();
        String key = issuer.view(sale).accessKey().orElseThrow();
        assertEquals("rejected buyer-needed", issuer.state(sale));
        assertEquals(0, issuer.office.tally().authorised());
        assertRefused(
                Code.WRONG_STATUS,
                "give the customer a tax id",
                () -> await(issuer.on.taxDocuments.resubmit("test", sale)));
        assertRefused(Code.INVALID_REQUEST, "check digit", () -> issuer.name(meter, "Ana", "1710034064"));
        issuer.name(meter, "Ana", "171003406-5");
        await(issuer.on.taxDocuments.resubmit("test", sale));
        issuer.settle();
        assertEquals("authorised", issuer.state(sale));
        assertEquals(key + "|05|" + Issuer.CEDULA + "|Ana", issuer.texts(sale, "claveAcceso " + BUYER));
        assertTrue(new String(await(issuer.on.invoices.find(sale)).render(Format.TEXT_80, Optional.empty()), UTF_8)
                .contains("Ana " + Issuer.CEDULA));
        assertRefused(Code.WRONG_STATUS, "is authorised", () -> await(issuer.on.taxDocuments.resubmit("test", sale)));
    }

    private void aDismissedInvoiceTakesItsCreditNoteWithIt() {
        Purchase sale = issuer.server.buy(issuer.meter(), 500, false);
        String note = issuer.reverse(sale);
        issuer.sign();
        await(issuer.on.taxDocuments.dismiss("test", sale.id(), "never sold"));
        issuer.settle();
        assertEquals("dismissed invoice-dismissed", issuer.state(note));
        assertEquals(List.of(), issuer.list(TaxState.REJECTED));
    }

    private void manyAreResubmittedByTheirCode() {
        issuer.office.set(
                false, List.of(StandInOffice.Cue.RETURN, StandInOffice.Cue.TOO_LATE, StandInOffice.Cue.RETURN));
        List<String> sales = Stream.generate(
                        () -> issuer.server.buy(issuer.meter(), 10, false).id())
                .limit(3)
                .toList();
        issuer.settle();
        assertEquals(
                new TaxDocuments.Resubmitted(2, Optional.empty()),
                await(issuer.on.taxDocuments.resubmitAll("test", "35", "")));
        issuer.settle();
        assertEquals(
                List.of("authorised", "rejected 65", "authorised"),
                sales.stream().map(issuer::state).toList());
    }

    private void aNumberThatIsTakenNeedsNewSettings() {
        String sale = issuer.server.buy(issuer.meter(), 10, false).id();
        issuer.sign();
        issuer.sendToBeReturned(Ruling.SEQUENCE_TAKEN);
        String number = issuer.view(sale).number().orElseThrow();
        assertRefused(Code.WRONG_STATUS, number, () -> await(issuer.on.taxDocuments.resubmit("test", sale)));
        assertRefused(
                Code.INVALID_REQUEST,
                "used twice",
                () -> await(issuer.on.taxAdministration.change("test", now -> now.skipping(1))));
        await(issuer.on.taxAdministration.change("test", now -> now.skipping(100_000_000)));
        await(issuer.on.taxDocuments.resubmit("test", sale));
        issuer.settle();
        assertEquals("authorised", issuer.state(sale));
        assertEquals(
                Optional.of("001-001-1" + number.substring(9)),
                issuer.view(sale).number());
    }

    private void anErasedCustomerStaysOnTheirDocumentsAlone() {
        Meter meter = issuer.name(issuer.meter(), "Eva", Issuer.CEDULA);
        String sale = issuer.server.buy(meter, 10, false).id();
        issuer.office.set(false, List.of(StandInOffice.Cue.RETURN));
        issuer.settle();
        await(issuer.on.taxDocuments.dismiss("test", sale, "Eva rang"));
        String customer = meter.account().customer();
        assertTrue(await(issuer.on.customerExport.make(customer))
                .records()
                .get("tax_outcomes")
                .toString()
                .contains("Eva rang"));
        await(issuer.on.tenancies.moveOut(
                "test", meter.number(), new Tenancies.MoveOut("left", false, Optional.empty())));
        await(issuer.on.customerErasure.erase("test", customer, true));
        assertEquals(Optional.of("(erased)"), issuer.view(sale).reason());
        await(issuer.on.taxDocuments.resubmit("test", sale));
        issuer.settle();
        assertEquals("05|" + Issuer.CEDULA + "|Eva", issuer.texts(sale, BUYER));
    }

    @Test
    void invoicingBeginsWithTheCertificateAndOnlyInEcuador() {
        open(Engine.SQLITE);
        Meter mistyped = issuer.name(issuer.meter(), "Ana", "171003406");
        Purchase old = issuer.server.buy(issuer.meter(), 10, false);
        issuer.startWith(Issuer.CERTIFICATE);
        String early = issuer.server.buy(issuer.meter(), 10, false).id();
        issuer.settle();
        assertEquals("unsigned", issuer.state(early));
        assertTrue(await(issuer.on.taxAdministration.warnings()).toString().contains("utility set"));
        assertRefused(Code.INVALID_REQUEST, "is not a RUC", () -> issuer.named("179000000001"));
        issuer.named(Issuer.RUC);

        String note = issuer.reverse(old);
        String unnamed = issuer.server.buy(mistyped, 10, false).id();
        String abroad = issuer.server
                .buy(issuer.name(issuer.server.newMeter("cr/ice/t-rp"), "Ana", "1-0234-0567"), 10, false)
                .id();
        issuer.settle();
        assertEquals(
                List.of("authorised", "omitted no-invoice-to-modify", "rejected wrong-tax-id"),
                Stream.of(early, note, unnamed).map(issuer::state).toList());
        for (String none : List.of(old.id(), abroad))
            assertRefused(Code.NOT_FOUND, "has no tax document", () -> issuer.bytes(none));

        // What was sold under the test environment keeps its key, and is no invoice for a real credit note to modify.
        Purchase trial = issuer.server.buy(issuer.meter(), 10, false);
        issuer.set(TaxSettings.Environment.PRODUCTION, 7, TaxSettings.Digest.SHA256);
        String real = issuer.server.buy(issuer.meter(), 10, false).id();
        String trialsNote = issuer.reverse(trial);
        issuer.sign();
        assertEquals(
                List.of("1|001", "2|007"),
                Stream.of(trial.id(), real)
                        .map(sale -> issuer.texts(sale, "ambiente estab"))
                        .toList());
        assertEquals("omitted no-invoice-to-modify", issuer.state(trialsNote));
    }

    @Test
    void aUtilityWithoutARucCannotStartWithACertificate() {
        open(Engine.SQLITE).named("17900");
        String message = String.valueOf(assertThrows(
                        StartException.class,
                        () -> new TaxJobs(
                                new TaxOptions(Optional.of(Issuer.CERTIFICATE), Optional.empty()),
                                issuer.on,
                                new BackgroundJobs()))
                .getMessage());
        assertTrue(message.contains("'17900' is not a RUC"), message);
        assertEquals(
                Optional.empty(), await(issuer.on.taxAdministration.status()).settings());
    }

    @Test
    void salesGoOnPastACertificatesEndAndTheNextOneSignsThem() {
        Instant end = DrivenServer.START.plus(Duration.ofDays(10));
        open(Engine.SQLITE)
                .named(Issuer.RUC)
                .startWith(Issuer.read(MadeUpCertificate.of(Issuer.KEYS, DrivenServer.START, end)));
        assertEquals(
                "[the tax certificate expires at " + end + "]",
                await(issuer.on.taxAdministration.warnings()).toString());
        String before = issuer.server.buy(issuer.meter(), 10, false).id();
        issuer.sign();
        issuer.pass(Duration.ofDays(11));
        String after = issuer.server.buy(issuer.meter(), 10, false).id();
        issuer.settle();
        assertEquals(List.of("authorised", "unsigned"), List.of(issuer.state(before), issuer.state(after)));
        assertTrue(
                await(issuer.on.taxAdministration.warnings()).get(0).toString().contains("expired at " + end));
        issuer.startWith(Issuer.CERTIFICATE).settle();
        assertEquals("authorised", issuer.state(after));
        assertEquals(List.of(), await(issuer.on.taxAdministration.warnings()));
    }

    @Test
    void eachRestoreSkipsTheNumbersThatItMayHaveLost() {
        open(Engine.SQLITE).ready().server.buy(issuer.meter(), 10, false);
        RestoreAdjustments restore =
                new RestoreAdjustments(issuer.on.module, () -> DrivenServer.START.plusMillis(500), new Random(2));
        String unsigned = issuer.server.buy(issuer.meter(), 10, false).id();
        Optional<String> printed = issuer.view(unsigned).accessKey();
        // The notes tell of one restore that this database has not seen.
        issuer.server.write(tx -> restore.apply(tx, DrivenServer.START, 1, 0));
        String sale = issuer.server.buy(issuer.meter(), 10, false).id();
        issuer.settle();
        assertEquals(printed, issuer.view(unsigned).accessKey());
        assertEquals(Optional.of("001-001-020000003"), issuer.view(sale).number());
    }

    @Test
    void aShortRunChecksAnOlderInvoiceWhoseDocumentWasJustSigned() {
        open(Engine.SQLITE).ready().server.buy(issuer.meter(), 10, false);
        issuer.meter();
        issuer.on.sequencer.signCheckpoint();
        Optional<VerifiedCheckpoint> kept = issuer.server
                .write(tx -> Verifier.verify(tx, issuer.on.module, List.of(), Optional.empty()))
                .reached();
        issuer.sign();

        assertRefused(
                Code.INVALID_REQUEST,
                "tax_states row",
                () -> issuer.server.write(tx -> {
                    tx.update("UPDATE tax_states SET state = 'authorised', due = NULL");
                    throw Refusal.invalid(
                            Verifier.verify(tx, issuer.on.module, List.of(), Optional.of(kept.orElseThrow()))
                                    .verdict()
                                    .summary());
                }));
    }

    @Test
    void theVerifierNamesAnEditedQueueStateOrDocument() {
        open(Engine.SQLITE).ready().server.buy(issuer.meter(), 10, false);
        issuer.settle();
        issuer.server.buy(issuer.meter(), 10, false);
        issuer.sign();
        issuer.server.buy(issuer.meter(), 10, false);
        Map.of(
                        "DELETE FROM tax_queue",
                        "owes a tax document",
                        "DELETE FROM tax_states",
                        "owes a tax document",
                        "UPDATE tax_states SET state = 'authorised', due = NULL",
                        "tax_states row",
                        "UPDATE tax_states SET due = NULL",
                        "tax_states row",
                        "UPDATE tax_states SET state = 'unsent', due = 0",
                        "tax_states row",
                        "UPDATE tax_documents SET body = x'00'",
                        "tax_documents row")
                .forEach((edit, finding) -> assertRefused(
                        Code.INVALID_REQUEST,
                        finding,
                        () -> issuer.server.write(tx -> {
                            tx.update(edit);
                            throw Refusal.invalid(Verifier.verify(tx, issuer.on.module, List.of())
                                    .summary());
                        })));
    }
}
