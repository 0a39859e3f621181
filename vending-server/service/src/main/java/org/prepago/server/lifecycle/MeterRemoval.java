package org.prepago.server.lifecycle;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.prepago.pricing.money.Energy;
import org.prepago.pricing.money.Money;
import org.prepago.server.accounts.Account;
import org.prepago.server.accounts.AccountStatus;
import org.prepago.server.accounts.Accounts;
import org.prepago.server.accounts.ImportClaims;
import org.prepago.server.accounts.Meter;
import org.prepago.server.accounts.MeterMove.Kind;
import org.prepago.server.accounts.MeterMoves;
import org.prepago.server.accounts.MeterStatus;
import org.prepago.server.accounts.Meters;
import org.prepago.server.accounts.TariffsInForce;
import org.prepago.server.audit.ChangeRecorder;
import org.prepago.server.link.certificates.MeterCertificates;
import org.prepago.server.sales.Refunds;
import org.prepago.server.sales.SaleRecord;
import org.prepago.server.store.Code;
import org.prepago.server.store.Refusal;
import org.prepago.server.store.Transaction;
import org.prepago.server.tokens.StoredToken;

/** Takes a meter back into stock, or voids a registration that was made in error. */
public final class MeterRemoval {
    private final ChangeRecorder recorder;
    private final TariffsInForce tariffs;
    private final MeterRefunds refunds;
    private final Clearing clearing;
    private final MeterLoans loans;
    private final MeterCertificates certificates;

    /** A meter in stock, what its account was refunded, and the tokens that clear it. */
    public record Removed(Meter meter, Refunds.Refund refund, List<StoredToken> tokens) {}

    public MeterRemoval(
            ChangeRecorder recorder,
            TariffsInForce tariffs,
            MeterRefunds refunds,
            Clearing clearing,
            MeterLoans loans,
            MeterCertificates certificates) {
        this.recorder = recorder;
        this.tariffs = tariffs;
        this.refunds = refunds;
        this.clearing = clearing;
        this.loans = loans;
        this.certificates = certificates;
    }

    /**
     * An open account stays open, and is refunded the credit on the meter. What a former customer left there is lost.
     *
     * @param display what the meter shows
     */
    public CompletableFuture<Removed> remove(String actor, String number, Optional<Energy> display, String reason) {
        return recorder.write("meter-removed", actor, change -> {
            Transaction tx = change.tx();
            Meter meter = Meters.lock(tx, number);
            if (!meter.status().isInstalled()) throw Meters.notInService(meter);
            Moves.checkNoPendingSale(tx, meter);
            Refunds.Refund refund = new Refunds.Refund(Energy.ZERO, Money.zero(tariffs.currency(tx, meter.account())));
            if (meter.status() == MeterStatus.IN_SERVICE) {
                refunds.postStatements(change, meter);
                refund = refunds.refund(change, actor, meter, refunds.read(tx, meter, display));
            }
            loans.settle(change, actor, meter);
            clearing.issueIfPossible(change, meter);
            Meter stocked = Moves.withoutCredit(
                    change,
                    Kind.REMOVED,
                    meter,
                    meter.with(meter.account(), MeterStatus.IN_STOCK),
                    Optional.empty(),
                    Optional.of(reason));
            return new Removed(stocked, refund, clearing.toType(tx, stocked));
        });
    }

    /**
     * Voids the account of a meter that is in service, and puts the meter back as it was: vacant, in stock, or else void.
     * A meter in stock becomes void, and no account changes.
     */
    public CompletableFuture<Meter> voidRegistration(String actor, String number, String reason) {
        return recorder.write("registration-voided", actor, change -> {
            Transaction tx = change.tx();
            Meter meter = Meters.lock(tx, number);
            Account account = meter.account();
            Meter after = meter.with(account, MeterStatus.VOID);
            switch (meter.status()) {
                case VOID -> throw Meters.notInService(meter);
                case VACANT ->
                    throw new Refusal(
                            Code.WRONG_STATUS,
                            "{0}: undo the move-out, or remove the meter, first",
                            Meters.describe(meter));
                case IN_STOCK -> {
                    MeterMoves.accountsOf(tx, number).forEach(id -> checkNoSale(tx, id, Optional.of(number)));
                    ImportClaims.changeUninstalled(tx, number);
                }
                case IN_SERVICE -> {
                    checkNoSale(tx, account.id(), Optional.empty());
                    AccountEnds.close(change, tariffs, account, AccountStatus.VOID, reason);
                    after = MeterMoves.arrival(tx, meter)
                            .filter(arrival -> arrival.wasStatus() != MeterStatus.VOID)
                            .map(arrival -> meter.with(Accounts.lock(tx, arrival.wasAccount()), arrival.wasStatus()))
                            .orElse(after);
                }
            }
            if (after.status() == MeterStatus.VOID) certificates.onVoided(change, number);
            // A move belongs to the account that it leads to. The reason is about the void one, whose closing has it.
            Optional<String> why = after.account().equals(account) ? Optional.of(reason) : Optional.empty();
            return Moves.keepingCredit(change, Kind.VOIDED, meter, after, why);
        });
    }

    private static void checkNoSale(Transaction tx, String account, Optional<String> meter) {
        SaleRecord.standing(tx, account, meter).ifPresent(sale -> {
            throw new Refusal(
                            Code.WRONG_STATUS,
                            "a registration cannot be voided while a sale stands, and purchase {0} does",
                            sale)
                    .with(Map.of("purchase", sale));
        });
    }
}
