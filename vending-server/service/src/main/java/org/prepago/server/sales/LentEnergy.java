package org.prepago.server.sales;

import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import org.prepago.pricing.money.Energy;
import org.prepago.server.accounts.Account;
import org.prepago.server.accounts.BillingMonth;
import org.prepago.server.accounts.Months;
import org.prepago.server.accounts.TariffSchedule;
import org.prepago.server.accounts.TariffsInForce;
import org.prepago.server.audit.Change;
import org.prepago.server.store.Refusal;
import org.prepago.server.store.Transaction;

/** Bills energy that a meter lent to an account, where no sale will pay for it. */
public final class LentEnergy {
    private final TariffsInForce tariffs;
    private final Repricer repricer;
    private final Adjustments adjustments;

    public LentEnergy(TariffsInForce tariffs, Repricer repricer, Adjustments adjustments) {
        this.tariffs = tariffs;
        this.repricer = repricer;
        this.adjustments = adjustments;
    }

    /**
     * It joins the month of the last sale, or else the present one. This writes nothing.
     *
     * @throws Refusal if the tariff cannot price it
     */
    public RepricedMonth price(Change change, Account account, Energy lent) {
        Transaction tx = change.tx();
        Optional<BillingMonth> latest = Months.latestWithSales(tx, account);
        if (latest.isPresent() && !Statements.isPosted(tx, account, latest.get().month()))
            return repricer.withEnergy(tx, account, latest.get(), lent);
        TariffSchedule schedule = TariffSchedule.of(tx, tariffs, account);
        LocalDate today = LocalDate.ofInstant(change.at(), schedule.zone());
        LocalDate day = latest.map(posted -> posted.month().plusMonths(1).atDay(1))
                .filter(today::isBefore)
                .orElse(today);
        return repricer.opening(tx, schedule, day, lent);
    }

    /** The caller holds the account's lock. */
    public void bill(Change change, String actor, RepricedMonth month) {
        Cause cause = new Cause(Cause.Kind.LENT_ENERGY, change.id(), Optional.empty());
        adjustments.post(change.tx(), actor, change.at(), cause, List.of(month));
    }
}
