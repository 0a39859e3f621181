package org.prepago.server.reports;

import java.time.YearMonth;
import java.util.Optional;
import org.prepago.server.store.Refusal;

/** The billing months that a report covers, both ends included, as the books write them. */
public record Period(String first, String last) {
    private static final Period ALL = new Period("0000-01", "9999-12");

    public static Period of(Optional<YearMonth> first, Optional<YearMonth> last) {
        Period period = new Period(
                first.map(YearMonth::toString).orElse(ALL.first),
                last.map(YearMonth::toString).orElse(ALL.last));
        if (period.first.compareTo(period.last) > 0) throw Refusal.invalid("first_month is after last_month");
        return period;
    }

    boolean isAll() {
        return equals(ALL);
    }
}
