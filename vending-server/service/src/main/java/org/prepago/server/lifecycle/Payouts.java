package org.prepago.server.lifecycle;

import java.util.Currency;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.prepago.pricing.money.Money;
import org.prepago.pricing.tariff.Category;
import org.prepago.pricing.tariff.Line;
import org.prepago.server.accounts.Account;
import org.prepago.server.accounts.AccountClosing;
import org.prepago.server.accounts.Accounts;
import org.prepago.server.accounts.Meters;
import org.prepago.server.accounts.TariffsInForce;
import org.prepago.server.audit.AuditedTable;
import org.prepago.server.audit.ChangeRecorder;
import org.prepago.server.books.CustomerBalances;
import org.prepago.server.books.Journal;
import org.prepago.server.store.Code;
import org.prepago.server.store.Refusal;
import org.prepago.server.store.Transaction;

/** Pays a former customer the credit of their account, less whatever it owes. */
public final class Payouts {
    private final ChangeRecorder recorder;
    private final TariffsInForce tariffs;

    /**
     * @param setOff the credit that went to pay the account's debt
     * @param debt what it still owes
     */
    public record Payout(String id, Money paid, Money setOff, Money debt) {}

    public Payouts(ChangeRecorder recorder, TariffsInForce tariffs) {
        this.recorder = recorder;
        this.tariffs = tariffs;
    }

    /** @param reference the operator's own, such as the number of a bank transfer */
    public CompletableFuture<Payout> payOut(String actor, String id, Optional<String> reference) {
        return recorder.write("credit-paid-out", actor, change -> {
            Transaction tx = change.tx();
            Account account = Accounts.lock(tx, id);
            if (AccountClosing.of(tx, id).isEmpty())
                throw new Refusal(Code.WRONG_STATUS, "the account is open, so its next sales spend its credit");
            Meters.installedFor(tx, id).ifPresent(meter -> Clearing.checkDone(tx, meter));
            Currency currency = tariffs.currency(tx, account);
            Money credit = CustomerBalances.credit(tx, id, currency);
            if (credit.signum() <= 0) throw new Refusal(Code.WRONG_STATUS, "the account has no credit to pay out");
            Money debt = CustomerBalances.debt(tx, id, currency);
            Money setOff = credit.min(debt);
            Money paid = credit.minus(setOff);
            change.add(AuditedTable.CREDIT_PAYOUTS
                    .row()
                    .set("account_id", id)
                    .set("at", change.at())
                    .set("paid", paid)
                    .set("set_off", setOff)
                    .set("reference", reference));
            new Journal(currency)
                    .debit(Journal.customerCredit(id), credit)
                    .creditLines(id, List.of(new Line(Line.DEBT_RECOVERY, setOff, Category.DEBT)))
                    .credit(Journal.BANK, paid)
                    .post(change);
            return new Payout(change.id(), paid, setOff, debt.minus(setOff));
        });
    }
}
