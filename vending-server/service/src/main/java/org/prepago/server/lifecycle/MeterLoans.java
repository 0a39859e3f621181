package org.prepago.server.lifecycle;

import java.util.Optional;
import org.prepago.pricing.money.Energy;
import org.prepago.pricing.recharge.Recharge;
import org.prepago.server.accounts.Meter;
import org.prepago.server.audit.Change;
import org.prepago.server.link.MeterReport;
import org.prepago.server.link.Millijoules;
import org.prepago.server.sales.LentEnergy;
import org.prepago.server.sales.RepricedMonth;
import org.prepago.server.store.Refusal;
import org.prepago.server.store.Transaction;
import org.prepago.server.tokens.CreditPlan;
import org.prepago.server.tokens.StoredToken;
import org.prepago.server.tokens.TokenMaker;
import org.prepago.server.tokens.outbox.OutboxHead;

/** Settles what a meter has lent to the account that it leaves, or it would take that from the next customer's token. */
public final class MeterLoans {
    private final LentEnergy lentEnergy;
    private final TokenMaker maker;

    private record Repayment(RepricedMonth bill, CreditPlan tokens) {}

    public MeterLoans(LentEnergy lentEnergy, TokenMaker maker) {
        this.lentEnergy = lentEnergy;
        this.maker = maker;
    }

    /** Bills the account, and sends the meter as much credit. The caller holds the meter's lock. */
    void settle(Change change, String actor, Meter meter) {
        plan(change, meter).ifPresent(repayment -> {
            lentEnergy.bill(change, actor, repayment.bill());
            maker.issueCredit(change, repayment.tokens(), StoredToken.REPAYMENT, false);
        });
    }

    // A tariff that has run out, or a key that makes no more tokens, must not keep a customer or a meter from leaving.
    private Optional<Repayment> plan(Change change, Meter meter) {
        Energy lent = outstanding(change.tx(), meter);
        if (lent.equals(Energy.ZERO)) return Optional.empty();
        try {
            return Optional.of(new Repayment(
                    lentEnergy.price(change, meter.account(), lent),
                    CreditPlan.of(change.tx(), meter.number(), lent, change.at())));
        } catch (Refusal cannot) {
            return Optional.empty();
        }
    }

    /** What it last reported as lent and no token on its way will repay, up to the next step that a token can carry. */
    static Energy outstanding(Transaction tx, Meter meter) {
        OutboxHead books = OutboxHead.of(tx, meter.number());
        MeterReport report = MeterReport.of(tx, meter.number());
        long given = Millijoules.of(books.sold().plus(meter.opening())) - report.missingOfTokens();
        long lent = report.state()
                .map(state -> Math.min(state.owed(), state.consumed() + state.cleared() - state.netted() - given))
                .orElse(0L);
        long step = Millijoules.of(Recharge.STEP);
        return lent <= 0 ? Energy.ZERO : Millijoules.toEnergy(-Math.floorDiv(-lent, step) * step);
    }
}
