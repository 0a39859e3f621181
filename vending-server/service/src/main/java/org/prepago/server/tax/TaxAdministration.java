package org.prepago.server.tax;

import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.prepago.pricing.wording.Message;
import org.prepago.server.accounts.ImportClaims;
import org.prepago.server.audit.AuditLog;
import org.prepago.server.audit.ChangeIds;
import org.prepago.server.audit.ChangeRecorder;
import org.prepago.server.books.Invoices;
import org.prepago.server.books.Utility;
import org.prepago.server.books.tax.TaxIds;
import org.prepago.server.books.tax.TaxQueue;
import org.prepago.server.books.tax.TaxSettings;
import org.prepago.server.store.Refusal;
import org.prepago.server.store.Transaction;
import org.prepago.server.tax.sri.TaxCertificate;

/** Turns electronic invoicing on, changes its settings, and says how it stands. */
public final class TaxAdministration {
    private static final Duration NOTICE = Duration.ofDays(30);
    private static final Duration OVERDUE = Duration.ofHours(1);

    private final ChangeRecorder recorder;
    private final Function<Transaction, Long> restores;
    private final InstantSource realTime;
    private volatile Optional<TaxCertificate> key = Optional.empty();
    private volatile boolean sending;

    /** @param restores counts those that the installation has been through */
    public TaxAdministration(ChangeRecorder recorder, Function<Transaction, Long> restores, InstantSource realTime) {
        this.restores = restores;
        this.recorder = recorder;
        this.realTime = realTime;
    }

    /** Notes what this server starts with. An installation's first certificate turns invoicing on. */
    public CompletableFuture<Optional<TaxSettings>> start(Optional<TaxCertificate> given, boolean sends) {
        key = given;
        sending = sends;
        if (given.isEmpty()) return recorder.read(TaxSettings::now);
        return change(AuditLog.SERVER, settings -> settings).thenApply(Optional::of);
    }

    /** Invoices that are issued already keep the settings that they had. */
    public CompletableFuture<TaxSettings> change(String actor, UnaryOperator<TaxSettings> edit) {
        return recorder.write("tax-settings-changed", actor, change -> {
            Transaction tx = change.tx();
            tx.lockInstallation();
            Optional<TaxSettings> stored = TaxSettings.now(tx);
            TaxSettings next = edit.apply(stored.orElseGet(() -> TaxSettings.first(restores.apply(tx))));
            if (next.issuing()) Utility.now(tx).ifPresent(utility -> TaxIds.checkIssuer(utility.taxId()));
            if (!next.specialTaxpayer().orElse("000").matches("[A-Za-z0-9]{3,13}"))
                throw Refusal.invalid("{:special_taxpayer} must be 3 to 13 letters and digits");
            stored.ifPresent(before -> checkOffset(tx, before.sequenceOffset(), next.sequenceOffset()));
            stored.ifPresent(before -> checkEstablishment(tx, before, next));
            if (next.issuing() && !TaxSettings.areIssuing(tx)) ImportClaims.changeRules(tx);
            return next.store(change);
        });
    }

    private static void checkOffset(Transaction tx, long before, long next) {
        long least = before + Invoices.highestNumber(tx);
        if (next == before || next >= least || isUnused(tx)) return;
        throw Refusal.invalid(
                "{:sequence_offset} must stay {0} or be at least {1}, so that no number is used twice", before, least);
    }

    // Terminals that fill several establishments could move into one whose numbers others have used.
    private static void checkEstablishment(Transaction tx, TaxSettings before, TaxSettings next) {
        long least = before.sequenceOffset() + Invoices.highestNumber(tx);
        if (next.establishment() == before.establishment()
                || next.sequenceOffset() >= least
                || Invoices.openSeriesCount(tx) <= Numbering.MOST_POINTS
                || isUnused(tx)) return;
        throw Refusal.invalid(
                "with over 999 terminals, a new establishment needs {:sequence_offset} to be at least {0}, so that no"
                        + " number is used twice",
                least);
    }

    private static boolean isUnused(Transaction tx) {
        return TaxQueue.after(tx, "", 1).isEmpty()
                && tx.first("SELECT invoice FROM tax_states LIMIT 1", row -> true)
                        .isEmpty();
    }

    public CompletableFuture<TaxStatus> status() {
        return recorder.read(tx -> new TaxStatus(
                TaxSettings.now(tx),
                TaxQueue.size(tx),
                count(tx, TaxState.UNSENT),
                count(tx, TaxState.RECEIVED),
                count(tx, TaxState.REJECTED),
                oldestUnsent(tx),
                key.map(TaxCertificate::subject),
                key.map(TaxCertificate::end),
                sending,
                warnings(tx)));
    }

    /** What an operator should look into. It counts nothing, so it is quick however long the queue is. */
    public CompletableFuture<List<Message>> warnings() {
        return recorder.read(this::warnings);
    }

    private List<Message> warnings(Transaction tx) {
        Optional<TaxSettings> settings = TaxSettings.now(tx);
        if (settings.isEmpty()) return List.of();
        Instant now = realTime.instant();
        List<Message> warnings = new ArrayList<>();
        key.ifPresent(signer -> signer.faultAt(now)
                .ifPresentOrElse(
                        fault -> warnings.add(Message.of("no tax document is being signed: {0}", fault)), () -> {
                            if (signer.end().isBefore(now.plus(NOTICE)))
                                warnings.add(Message.of("the tax certificate expires at {0}", signer.end()));
                        }));
        if (settings.get().issuing()) {
            if (key.isEmpty())
                warnings.add(Message.of("invoices owe tax documents, and this server has no --tax-cert to sign them"));
            if (Utility.now(tx).isEmpty())
                warnings.add(Message.of(
                        "tax documents wait for the utility's name and RUC: give them with 'prepago utility set'"));
            else if (Utility.now(tx).flatMap(Utility::address).isEmpty())
                warnings.add(Message.of("the utility has no address, so its tax documents say S/N"));
        }
        if (!Progress.inState(tx, TaxState.REJECTED, "", 1).isEmpty())
            warnings.add(Message.of("tax documents were rejected: see 'prepago tax list'"));
        oldestUnsent(tx)
                .filter(oldest -> sending && oldest.isBefore(now.minus(OVERDUE)))
                .ifPresent(
                        oldest -> warnings.add(Message.of("the tax office does not have an invoice of {0}", oldest)));
        return warnings;
    }

    private static long count(Transaction tx, TaxState state) {
        return tx.number("SELECT COUNT(*) AS n FROM tax_states WHERE state = ?", state.word());
    }

    private static Optional<Instant> oldestUnsent(Transaction tx) {
        return Stream.of(TaxState.UNSIGNED, TaxState.UNSENT)
                .flatMap(state -> Progress.inState(tx, state, "", 1).stream())
                .map(invoice -> ChangeIds.timeOf(invoice).truncatedTo(ChronoUnit.SECONDS))
                .min(Comparator.naturalOrder());
    }
}
