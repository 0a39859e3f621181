package org.prepago.pricing.regulation.ec;

import java.time.LocalDate;
import java.util.Collection;

/** The periods and thresholds of Regulation CONELEC 002/14, section 8. */
public final class ContractRules {
    static final String SOURCE = "Regulación CONELEC 002/14, ";
    static final int DAYS_TO_ANSWER = 15;
    static final int MOST_CUTS = 3;

    private ContractRules() {}

    /** The last day on which an existing customer's request may be answered. */
    public static LocalDate answerDue(LocalDate made) {
        return made.plusDays(DAYS_TO_ANSWER);
    }

    /** The cuts for non-payment in the year that ends on this day. One exactly a year old is out. */
    public static long cutsInLastYear(Collection<LocalDate> cuts, LocalDate day) {
        return cuts.stream()
                .distinct()
                .filter(cut -> cut.isAfter(day.minusYears(1)) && !cut.isAfter(day))
                .count();
    }

    public static boolean mayImpose(long cutsInLastYear, boolean tampering) {
        return tampering || cutsInLastYear > MOST_CUTS;
    }

    /** The first day on which a customer may ask to go back to postpaid. In a shorter month, it is that month's last. */
    public static LocalDate firstDayToLeave(LocalDate since, boolean imposed) {
        return imposed ? since.plusYears(1) : since.plusMonths(3);
    }
}
