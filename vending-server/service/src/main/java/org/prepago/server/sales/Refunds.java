package org.prepago.server.sales;

import java.time.Instant;
import java.time.YearMonth;
import java.util.Collections;
import java.util.List;
import org.prepago.pricing.money.Energy;
import org.prepago.pricing.money.Money;
import org.prepago.pricing.tariff.Category;
import org.prepago.pricing.tariff.Line;
import org.prepago.pricing.tariff.PrepaidPolicy;
import org.prepago.pricing.tariff.Tariff;
import org.prepago.server.accounts.Account;
import org.prepago.server.accounts.BillingMonth;
import org.prepago.server.accounts.Meter;
import org.prepago.server.accounts.Months;
import org.prepago.server.accounts.TariffSchedule;
import org.prepago.server.accounts.TariffsInForce;
import org.prepago.server.audit.AuditLog;
import org.prepago.server.audit.Change;
import org.prepago.server.books.Debts;
import org.prepago.server.books.Invoice;
import org.prepago.server.books.Terminal;
import org.prepago.server.store.Transaction;

/**
 * Takes back energy that was bought and not used. The newest kWh come off their months, and each month is brought to the
 * postpaid bill for what is left, so the refund is just what that energy added to the bills. It becomes the account's credit.
 */
public final class Refunds {
    private final AuditLog audit;
    private final TariffsInForce tariffs;
    private final Statements statements;

    /** The energy that was taken back, and what that was worth. */
    public record Refund(Energy energy, Money amount) {}

    public Refunds(AuditLog audit, TariffsInForce tariffs, Statements statements) {
        this.audit = audit;
        this.tariffs = tariffs;
        this.statements = statements;
    }

    /** Posts the month-end statements that the account's next sale would have. */
    public void postStatements(Transaction tx, Meter meter, Instant now) {
        TariffSchedule schedule = TariffSchedule.of(tx, tariffs, meter.account());
        if (!schedule.ever(PrepaidPolicy::creditsSurplus)) return;
        for (Statement statement : statements.readyToPost(tx, meter, YearMonth.from(now.atZone(schedule.zone())))) {
            audit.record(
                    tx,
                    "month-closed",
                    AuditLog.SERVER,
                    now,
                    change -> Statements.post(change, meter.account(), statement));
        }
    }

    /** Bills, as a debt, the minimums of idle months that the account's next sale would have collected. */
    public void chargeArrears(Transaction tx, String actor, Instant now, Account account) {
        TariffSchedule schedule = TariffSchedule.of(tx, tariffs, account);
        YearMonth month = YearMonth.from(now.atZone(schedule.zone()));
        Money unpaid = Arrears.unpaid(tx, schedule, month);
        if (unpaid.isZero()) return;
        Terminal.BUILT_IN.lock(tx);
        Tariff tariff = schedule.of(month).tariff();
        audit.record(tx, "debt-charged", actor, now, change -> Debts.chargeArrears(change, account, tariff, unpaid));
    }

    /** Each month has an invoice of its own. The caller holds the account's lock. */
    public Refund refund(Transaction tx, String actor, Instant now, Account account, Energy unused) {
        Terminal.BUILT_IN.lock(tx);
        Energy left = unused;
        Money total = Money.zero(tariffs.currency(tx, account));
        for (BillingMonth month : Months.newestFirst(tx, account)) {
            if (left.equals(Energy.ZERO)) break;
            Energy part = Collections.min(List.of(left, month.energy()));
            Invoice invoice = audit.record(tx, "refund", actor, now, change -> {
                Invoice refund = takeBack(change, account, month, part);
                Adjustments.issue(change, Terminal.BUILT_IN, refund, CorrectedSales.serials(change.tx(), refund));
                return refund;
            });
            left = left.minus(part);
            total = total.minus(invoice.total());
        }
        return new Refund(unused.minus(left), total);
    }

    private Invoice takeBack(Change change, Account account, BillingMonth month, Energy part) {
        Transaction tx = change.tx();
        if (!Statements.isPosted(tx, account, month.month())) {
            RepricedMonth less = new Repricer(tariffs).withEnergy(tx, account, month, Energy.ZERO.minus(part));
            Months.save(tx, account, less.month());
            return less.adjustment();
        }
        PostedRefunds.store(change, account, month, part);
        Money value = PostedRefunds.worth(tariffs.byDigest(tx, month.tariffDigest()), month, part);
        return new Invoice(
                Invoice.Kind.ADJUSTMENT,
                account.id(),
                month.month(),
                Energy.ZERO,
                value.currency(),
                List.of(),
                List.of(new Line(PostedRefunds.ITEM, value.negate(), Category.SERVICE)));
    }
}
