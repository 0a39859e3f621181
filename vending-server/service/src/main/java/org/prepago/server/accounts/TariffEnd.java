package org.prepago.server.accounts;

import java.time.LocalDate;

/**
 * When the prices of a tariff in use run out.
 *
 * @param daysLeft from today to the last day, and so negative once that has passed
 */
public record TariffEnd(String tariff, LocalDate lastDay, long daysLeft) {
    private static final int WARNING_DAYS = 30;

    public boolean isNear() {
        return daysLeft <= WARNING_DAYS;
    }

    public String warning() {
        return "tariff " + tariff + " is in use, and its prices " + (daysLeft < 0 ? "ended" : "end") + " on " + lastDay
                + (daysLeft > 0 ? ", in " + daysLeft + (daysLeft == 1 ? " day" : " days") : "")
                + ": no new month can be sold without a later version";
    }
}
