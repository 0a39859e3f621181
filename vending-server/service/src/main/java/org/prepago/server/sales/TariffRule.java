package org.prepago.server.sales;

import java.time.YearMonth;
import org.prepago.server.accounts.TariffSchedule;
import org.prepago.server.store.Transaction;

/** Refuses tariffs that an account may not be on, for a reason that another package knows. */
@FunctionalInterface
public interface TariffRule {
    /** @param schedule as it would be after a change or a correction */
    void check(Transaction tx, TariffSchedule schedule, YearMonth from);
}
