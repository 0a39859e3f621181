package org.prepago.server.lifecycle;

import java.time.InstantSource;
import java.util.Optional;
import org.prepago.pricing.money.Energy;
import org.prepago.pricing.wording.Message;
import org.prepago.server.accounts.Account;
import org.prepago.server.accounts.Meter;
import org.prepago.server.audit.Change;
import org.prepago.server.sales.Refunds;
import org.prepago.server.store.Refusal;
import org.prepago.server.store.Transaction;

/** Refunds the credit on a meter that is about to be cleared. */
public final class MeterRefunds {
    private final Refunds refunds;
    private final InstantSource realTime;

    public MeterRefunds(Refunds refunds, InstantSource realTime) {
        this.refunds = refunds;
        this.realTime = realTime;
    }

    /** The figure from the meter's display, or else its report, if that can be trusted to be the present one. */
    Optional<Energy> read(Transaction tx, Meter meter, Optional<Energy> display) {
        CreditLeft left = CreditLeft.on(tx, meter);
        display.ifPresent(figure -> left.checkPossible(Message.of("leave"), figure));
        return display.or(() -> left.present(tx, realTime.instant()));
    }

    /** The caller holds the meter's lock, and clears it in the same transaction. */
    Refunds.Refund refund(Change change, String actor, Meter meter, Optional<Energy> remaining) {
        Transaction tx = change.tx();
        CreditLeft left = CreditLeft.on(tx, meter);
        if (remaining.isEmpty() && PaidCredit.of(tx, meter, left.most()).wattHours() > 0) {
            throw Refusal.invalid(
                    "meter {0} is not connected, has not just reported, or has not taken all of its tokens: type any"
                            + " that the customer still has, and then give {:remaining_kwh} from its display",
                    meter.number());
        }
        return refunds.refund(
                tx, actor, change.at(), meter.account(), PaidCredit.of(tx, meter, remaining.orElse(Energy.ZERO)));
    }

    void postStatements(Change change, Meter meter) {
        refunds.postStatements(change.tx(), meter, change.at());
    }

    /** After any refund, which may leave a month idle. */
    void chargeArrears(Change change, String actor, Account account) {
        refunds.chargeArrears(change.tx(), actor, change.at(), account);
    }
}
